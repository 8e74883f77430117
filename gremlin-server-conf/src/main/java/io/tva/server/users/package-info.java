/** The file of users and passwords. Internal: may change in any release. */
@NullMarked
package io.tva.server.users;

import org.jspecify.annotations.NullMarked;

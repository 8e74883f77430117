package io.tva.engine;

import io.tva.engine.catalog.Directive;
import io.tva.engine.catalog.Tag;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Committer;
import io.tva.engine.value.Limits;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/** A store's names for versions. Each change is durable when it returns, and takes no version. */
public final class Tags {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[-+]?\\d+");

    private final Committer committer;

    Tags(Committer committer) {
        this.committer = committer;
    }

    /** Tags the newest version. */
    public Tag create(String name) {
        return create(name, committer.snapshot().version());
    }

    /**
     * Tags a version. Doing so again is harmless.
     *
     * @throws IllegalArgumentException if the name is taken or unfit, or the version cannot be read
     */
    public Tag create(String name, long version) {
        if (Limits.checkName("tag's name", name).isBlank()
                || WHOLE_NUMBER.matcher(name.strip()).matches()) {
            throw new IllegalArgumentException("A tag cannot be called '" + name
                    + "'. Its name stands wherever a version may, so it must be neither blank nor a whole number");
        }
        Tag tag = new Tag(name, version);
        committer.asWriter(() -> {
            Tag existing = committer.catalog().tag(name);
            if (existing == null) {
                checkReadable(version, committer.snapshot());
                committer.log(new Directive.CreateTag(tag));
            } else if (!existing.equals(tag)) {
                throw new IllegalArgumentException("The tag '" + name + "' already names version " + existing.version()
                        + ". Drop it first, or choose another name");
            }
        });
        return tag;
    }

    /** In order of version, and then of name. */
    public List<Tag> list() {
        return committer.catalog().tags();
    }

    /** Returns false if there was no such tag. */
    public boolean drop(String name) {
        AtomicBoolean existed = new AtomicBoolean();
        committer.asWriter(() -> {
            existed.set(committer.catalog().tag(name) != null);
            if (existed.get()) {
                committer.log(new Directive.DropTag(name));
            }
        });
        return existed.get();
    }

    /**
     * The version that a tag names.
     *
     * @throws IllegalArgumentException if there is no such tag
     */
    public long resolve(String name) {
        Tag tag = committer.catalog().tag(name);
        if (tag == null) {
            List<Tag> all = list();
            throw new IllegalArgumentException("There is no tag '" + name + "'. "
                    + (all.isEmpty() ? "The store has none" : "The store has " + Tag.describe(all)));
        }
        return tag.version();
    }

    private static void checkReadable(long version, Snapshot history) {
        if (version < history.horizon().version() || version > history.version()) {
            throw new IllegalArgumentException("There is no version " + version + " to tag; the store has those from "
                    + history.horizon().version() + " to " + history.version());
        }
    }
}

package io.tva.engine.array;

import net.openhft.chronicle.core.Jvm;

/** Decides whether chronicle-bytes is used. It prints warnings without certain JVM flags, so chunks then stay on the heap. */
final class NativeAccess {
    static final boolean ALLOWED = allowed();

    private static final int FIRST_JDK_THAT_WARNS_OF_UNSAFE = 24;

    /** Chronicle's setting for the name of the file to load. */
    private static final String FILE_SETTING = "system.properties";

    private static final String EMPTY_FILE = "io/tva/engine/array/empty.properties";

    private NativeAccess() {}

    /**
     * Initialises Chronicle, which would otherwise copy a file named {@code system.properties}, from the class path, the
     * working directory or its parent, into the JVM's system properties. That cannot be turned off, so Chronicle is
     * pointed at an empty resource for the moment. An application that has set the name itself keeps its choice.
     */
    static void initialiseChronicle() {
        // A string constant is one object in the whole JVM, so this also excludes other class loaders' copies.
        synchronized (FILE_SETTING) {
            boolean wasUnset = System.getProperties().putIfAbsent(FILE_SETTING, EMPTY_FILE) == null;
            try {
                Jvm.init();
            } finally {
                if (wasUnset) {
                    System.clearProperty(FILE_SETTING);
                }
            }
        }
    }

    private static boolean allowed() {
        Module base = Object.class.getModule();
        Module ours = NativeAccess.class.getModule();
        return base.isExported("jdk.internal.ref", ours)
                && base.isOpen("java.lang.reflect", ours)
                && base.isOpen("sun.nio.ch", ours)
                && (Runtime.version().feature() < FIRST_JDK_THAT_WARNS_OF_UNSAFE
                        || "allow".equals(System.getProperty("sun.misc.unsafe.memory.access")));
    }
}

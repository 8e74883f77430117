package io.tva.engine.array;

import java.util.concurrent.atomic.AtomicLong;

/** Whether chronicle-bytes can run here without printing warnings. An embedder who sets no JVM flags stays on heap. */
final class NativeAccess {
    static final boolean ALLOWED = allowed();
    static final AtomicLong BYTES = new AtomicLong();

    private static final int FIRST_JDK_THAT_WARNS_OF_UNSAFE = 24;

    private NativeAccess() {}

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

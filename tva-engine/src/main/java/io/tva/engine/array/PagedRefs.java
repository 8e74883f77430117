package io.tva.engine.array;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An unbounded array of references, null until set. One thread writes. A set is a release store and a get an acquire load, so a reader sees the whole object. */
public final class PagedRefs<T> {
    private static final int PAGE_BITS = 10;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;
    private static final Object[][] NO_PAGES = {};
    private static final VarHandle PAGE = MethodHandles.arrayElementVarHandle(Object[][].class);
    private static final VarHandle ITEM = MethodHandles.arrayElementVarHandle(Object[].class);

    private volatile Object[][] pages = NO_PAGES;

    /** The item, or null; also null for a negative index. */
    @SuppressWarnings("unchecked") // Only set() stores items.
    public @Nullable T get(int index) {
        Object[] page = page(index >>> PAGE_BITS);
        int at = index & (PAGE_SIZE - 1);
        return page == null || at >= page.length ? null : (T) (Object) ITEM.getAcquire(page, at);
    }

    /** An item that is known to be set. */
    public T require(int index) {
        return requireNonNull(get(index));
    }

    public void set(int index, T item) {
        int number = index >>> PAGE_BITS;
        int at = index & (PAGE_SIZE - 1);
        Object[] page = page(number);
        if (page == null || at >= page.length) {
            int length = HashCommon.nextPowerOfTwo(at + 1);
            page = page == null ? new Object[length] : Arrays.copyOf(page, number > 0 ? PAGE_SIZE : length);
            if (number >= pages.length) {
                pages = Arrays.copyOf(pages, number + 1 + number / 2);
            }
            PAGE.setRelease(pages, number, page);
        }
        ITEM.setRelease(page, at, (Object) item);
    }

    private Object @Nullable [] page(int number) {
        Object[][] directory = pages;
        return number < directory.length ? (Object[]) PAGE.getAcquire(directory, number) : null;
    }
}

package io.tva.engine.full;

import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.Filter;
import org.rocksdb.IndexType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteOptions;

/**
 * How RocksDB is set up. Its memory is bounded by a block cache of 128 MiB, which holds indexes and filters too and is
 * shared by all the stores of a process, and three memtables of 32 MiB for each store, plus the commit being applied.
 *
 * <p>The caches on the Java heap are bounded by {@link CacheSlots} and {@link LinkCache}.
 */
final class Settings {
    private static final long CACHE_BYTES = 128L << 20;
    private static final long MEMTABLE_BYTES = 32L << 20;
    private static final int MEMTABLES = 3;
    private static final int OPEN_FILES = 512;
    private static final int FILTER_BITS_PER_KEY = 10;

    // These live as long as the process.
    private static final Cache CACHE = new LRUCache(CACHE_BYTES, 4, false, 0.5);
    private static final Filter FILTER = new BloomFilter(FILTER_BITS_PER_KEY);

    /** The store's own log has every commit. */
    static final WriteOptions UNLOGGED = new WriteOptions().setDisableWAL(true);

    private Settings() {}

    /** The caller closes them, after the database. */
    static Options options(boolean isNew) {
        return new Options()
                .setCreateIfMissing(isNew)
                .setWriteBufferSize(MEMTABLE_BYTES)
                .setMaxWriteBufferNumber(MEMTABLES)
                .setMemtablePrefixBloomSizeRatio(0.02)
                .setMemtableWholeKeyFiltering(true)
                .setMaxOpenFiles(OPEN_FILES)
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setAvoidFlushDuringShutdown(true)
                .setAllowFAllocate(false)
                .setInfoLogLevel(InfoLogLevel.ERROR_LEVEL)
                .setStatsDumpPeriodSec(0)
                .setStatsPersistPeriodSec(0)
                .setTableFormatConfig(new BlockBasedTableConfig()
                        // Named, so that a newer RocksDB does not change what checkpoints hold.
                        .setFormatVersion(6)
                        .setBlockCache(CACHE)
                        .setFilterPolicy(FILTER)
                        .setIndexType(IndexType.kTwoLevelIndexSearch)
                        .setPartitionFilters(true)
                        .setCacheIndexAndFilterBlocks(true)
                        .setCacheIndexAndFilterBlocksWithHighPriority(true)
                        .setPinTopLevelIndexAndFilter(true)
                        .setPinL0FilterAndIndexBlocksInCache(true));
    }
}

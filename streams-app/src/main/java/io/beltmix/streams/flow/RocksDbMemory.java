package io.beltmix.streams.flow;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Gives all stores one budget of memory off the heap. By default each store of each partition may take 100 MB. */
public final class RocksDbMemory implements RocksDBConfigSetter {
    private static final long BYTES = 64L << 20;
    private static final Cache CACHE = new LRUCache(BYTES);
    private static final WriteBufferManager WRITES = new WriteBufferManager(BYTES / 2, CACHE);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        options.setTableFormatConfig(table.setBlockCache(CACHE).setCacheIndexAndFilterBlocks(true));
        options.setWriteBufferManager(WRITES);
        options.setWriteBufferSize(2L << 20);
        // RocksDB's own log would otherwise grow for as long as the analyser runs.
        options.setMaxLogFileSize(1L << 20);
        options.setKeepLogFileNum(2);
    }

    @Override
    public void close(String store, Options options) {
        // The cache outlives any one store.
    }
}

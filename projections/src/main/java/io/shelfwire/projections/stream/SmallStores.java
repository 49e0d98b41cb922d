package io.shelfwire.projections.stream;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;

/** Keeps RocksDB's memory small and bounded. By default each store of each partition may take about 100 MB. */
public final class SmallStores implements RocksDBConfigSetter {

    private static final Cache SHARED_BLOCKS = new LRUCache(16 << 20);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> config) {
        options.setTableFormatConfig(
                ((BlockBasedTableConfig) options.tableFormatConfig()).setBlockCache(SHARED_BLOCKS));
        options.setWriteBufferSize(4 << 20);
        options.setMaxWriteBufferNumber(2);
    }

    @Override
    public void close(String store, Options options) {
        // The cache is shared by all stores and lives as long as the process.
    }
}

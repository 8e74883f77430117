package io.tva.io.parquet;

import static java.util.Objects.requireNonNull;

import io.tva.engine.value.Limits;
import io.tva.io.report.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.jspecify.annotations.Nullable;

/** Receives a row's values from parquet-java, and makes cells of them: a list becomes a List, a map or struct a Map. */
final class RowAssembler extends RecordMaterializer<List<@Nullable Object>> {
    private static final int MOST_VALUES = 1_000_000;

    private final Group root;
    private final Budget bytes;
    private List<@Nullable Object> row = new ArrayList<>();
    private int valuesInRow;
    private long bytesInRow;

    /** @param bytes counts text and binary values, since a dictionary lets a small file repeat a large value */
    RowAssembler(List<SchemaNode> columns, Budget bytes) {
        this.bytes = bytes;
        root = new Group(columns, cells -> {
            row = cells;
            valuesInRow = 0;
            bytesInRow = 0;
        });
    }

    @Override
    public List<@Nullable Object> getCurrentRecord() {
        return row;
    }

    @Override
    public GroupConverter getRootConverter() {
        return root;
    }

    private Converter converter(SchemaNode field, Consumer<@Nullable Object> into) {
        if (!field.isGroup()) {
            return new Leaf(requireNonNull(Scalars.decoder(field.element())), into);
        }
        if (field.isList() || field.isMap()) {
            return new Collected(field, into);
        }
        return new Group(field.children(), cells -> {
            Map<String, Object> struct = new LinkedHashMap<>();
            for (int i = 0; i < cells.size(); i++) {
                Object cell = cells.get(i);
                if (cell != null) {
                    struct.put(field.children().get(i).name(), cell);
                }
            }
            into.accept(struct);
        });
    }

    private void count() {
        if (++valuesInRow > MOST_VALUES) {
            throw new OverLimit("a row has over " + Words.count(MOST_VALUES, "value"));
        }
    }

    /** Gathers a cell for each field. A repeated field's cell is a list. */
    private final class Group extends GroupConverter {
        private final List<SchemaNode> fields;
        private final List<Converter> converters = new ArrayList<>();
        private final List<List<@Nullable Object>> repeats = new ArrayList<>();
        private final Consumer<List<@Nullable Object>> into;
        private List<@Nullable Object> cells = new ArrayList<>();

        Group(List<SchemaNode> fields, Consumer<List<@Nullable Object>> into) {
            this.fields = fields;
            this.into = into;
            for (SchemaNode field : fields) {
                int index = converters.size();
                List<@Nullable Object> items = new ArrayList<>();
                repeats.add(items);
                converters.add(converter(field, field.isRepeated() ? items::add : value -> cells.set(index, value)));
            }
        }

        @Override
        public Converter getConverter(int index) {
            return converters.get(index);
        }

        @Override
        public void start() {
            count();
            cells = new ArrayList<>(Collections.nCopies(fields.size(), null));
        }

        @Override
        public void end() {
            for (int i = 0; i < fields.size(); i++) {
                if (fields.get(i).isRepeated()) {
                    cells.set(i, new ArrayList<>(repeats.get(i)));
                    repeats.get(i).clear();
                }
            }
            into.accept(cells);
        }
    }

    /** A list or a map: a group around one repeated field, which has an item or an entry each time. */
    private final class Collected extends GroupConverter {
        private final boolean isMap;
        private final Converter repeated;
        private final Consumer<@Nullable Object> into;
        private List<@Nullable Object> items = new ArrayList<>();
        private Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();

        Collected(SchemaNode field, Consumer<@Nullable Object> into) {
            this.isMap = field.isMap();
            this.into = into;
            SchemaNode inner = field.children().get(0);
            if (isMap) {
                repeated = new Group(inner.children(), entry -> entries.put(entry.get(0), entry.get(1)));
            } else if (wrapsItem(field, inner)) {
                repeated = new Group(inner.children(), wrapper -> items.add(wrapper.get(0)));
            } else {
                repeated = converter(inner, item -> items.add(item));
            }
        }

        /** In the lists of older writers, which the format's specification describes, the repeated field is the item. */
        private static boolean wrapsItem(SchemaNode list, SchemaNode inner) {
            return inner.children().size() == 1
                    && !inner.children().get(0).isRepeated()
                    && !inner.name().equals("array")
                    && !inner.name().equals(list.name() + "_tuple");
        }

        @Override
        public Converter getConverter(int index) {
            return repeated;
        }

        @Override
        public void start() {
            items = new ArrayList<>();
            entries = new LinkedHashMap<>();
        }

        @Override
        public void end() {
            into.accept(isMap ? entries : items);
        }
    }

    private final class Leaf extends PrimitiveConverter {
        private final UnaryOperator<Object> decoder;
        private final Consumer<@Nullable Object> into;

        Leaf(UnaryOperator<Object> decoder, Consumer<@Nullable Object> into) {
            this.decoder = decoder;
            this.into = into;
        }

        private void add(Object physical) {
            count();
            into.accept(decoder.apply(physical));
        }

        @Override
        public void addBinary(Binary value) {
            bytes.spend(value.length());
            bytesInRow += value.length();
            if (bytesInRow > Limits.VALUE_BYTES) {
                throw new OverLimit("a row has over " + Words.count(Limits.VALUE_BYTES, "byte"));
            }
            add(value.getBytes());
        }

        @Override
        public void addBoolean(boolean value) {
            add(value);
        }

        @Override
        public void addDouble(double value) {
            add(value);
        }

        @Override
        public void addFloat(float value) {
            add(value);
        }

        @Override
        public void addInt(int value) {
            add(value);
        }

        @Override
        public void addLong(long value) {
            add(value);
        }
    }
}

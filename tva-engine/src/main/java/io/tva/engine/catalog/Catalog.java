package io.tva.engine.catalog;

import io.tva.engine.index.IndexDefinition;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a store's directives add up to.
 *
 * @param directives how many the store has had in its life
 * @param indexes in order of creation
 * @param tags in order of version, and then of name
 */
public record Catalog(long directives, List<IndexDefinition> indexes, List<Tag> tags) {
    private static final Comparator<Tag> TAG_ORDER =
            Comparator.comparingLong(Tag::version).thenComparing(Tag::name);

    public static final Catalog EMPTY = new Catalog(0, List.of(), List.of());

    public Catalog {
        indexes = List.copyOf(indexes);
        tags = tags.stream().sorted(TAG_ORDER).toList();
    }

    public static Catalog read(ByteReader in) {
        long directives = in.readUnsigned();
        List<IndexDefinition> indexes = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            indexes.add(DirectiveCodec.readIndex(in));
        }
        List<Tag> tags = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            tags.add(DirectiveCodec.readTag(in));
        }
        return new Catalog(directives, indexes, tags);
    }

    public void write(ByteWriter out) {
        out.writeUnsigned(directives);
        out.writeUnsigned(indexes.size());
        indexes.forEach(index -> DirectiveCodec.writeIndex(out, index));
        out.writeUnsigned(tags.size());
        tags.forEach(tag -> DirectiveCodec.writeTag(out, tag));
    }

    public @Nullable Tag tag(String name) {
        return tags.stream().filter(tag -> tag.name().equals(name)).findFirst().orElse(null);
    }

    /** The tags on versions before a given one. */
    public List<Tag> tagsBefore(long version) {
        return tags.stream().filter(tag -> tag.version() < version).toList();
    }

    public Catalog after(Directive directive) {
        List<IndexDefinition> newIndexes = new ArrayList<>(indexes);
        List<Tag> newTags = new ArrayList<>(tags);
        if (directive instanceof Directive.CreateIndex create) {
            newIndexes.add(create.index());
        } else if (directive instanceof Directive.DropIndex drop) {
            newIndexes.remove(drop.index());
        } else if (directive instanceof Directive.CreateTag create) {
            newTags.add(create.tag());
        } else if (directive instanceof Directive.DropTag drop) {
            newTags.removeIf(tag -> tag.name().equals(drop.name()));
        } else if (directive instanceof Directive.Purge purge) {
            newTags.removeIf(tag -> tag.version() < purge.horizon().version());
        }
        return new Catalog(directives + 1, newIndexes, newTags);
    }
}

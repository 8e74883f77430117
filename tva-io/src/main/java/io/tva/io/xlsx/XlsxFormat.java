package io.tva.io.xlsx;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Input;
import io.tva.io.table.TableFormat;
import io.tva.io.table.TypedTable;
import io.tva.io.xlsx.Workbook.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a workbook, and chooses its sheet. It is read with the JDK's zip and XML readers, since the light libraries for
 * it bring an XML parser that would replace the JDK's in the whole of a user's program.
 */
public final class XlsxFormat implements TableFormat {
    private static final byte[] ZIP = {'P', 'K', 3, 4};

    @Override
    public @Nullable TypedTable open(Input input, byte[] head, Request request) throws IOException {
        if (!Arrays.equals(ZIP, Arrays.copyOf(head, ZIP.length))) {
            return null;
        }
        Archive archive = new Archive(input.name(), input.asFile(request.tempDir()), input.progress());
        try {
            return choose(new Workbook(archive), request);
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    private static SheetTable choose(Workbook book, Request request) throws IOException {
        if (request.sheet() != null) {
            return new SheetTable(book, named(book, request.sheet()), request);
        }
        List<SheetTable> filled = new ArrayList<>();
        for (Sheet sheet : book.sheets()) {
            SheetTable table = new SheetTable(book, sheet, request);
            if (!table.isEmpty()) {
                filled.add(table);
            }
        }
        // An edge table often has an id too, but a sheet that has a source and a target is not the one with the
        // vertices.
        boolean wantsVertices = !request.isHeader().test(List.of("source", "target"))
                && request.isHeader().test(List.of("id"));
        SheetTable chosen = filled.stream()
                .min(Comparator.comparing((SheetTable table) -> !table.hasHeader())
                        .thenComparing(table -> table.sheet().isHidden())
                        .thenComparing(table -> wantsVertices && table.namesEndpoints()))
                .orElseThrow(() -> new Refusal(book.file() + " has no sheet with anything in it"));
        filled.remove(chosen);
        if (!filled.isEmpty()) {
            request.warnings()
                    .accept(book.file() + ": only sheet "
                            + Words.quote(chosen.sheet().name()) + " is read here, and not "
                            + names(filled.stream().map(SheetTable::sheet).toList()) + "; --sheet names another");
        }
        return chosen;
    }

    private static Sheet named(Workbook book, String name) {
        return book.sheets().stream()
                .filter(sheet -> sheet.name().strip().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        book.file() + " has no sheet " + Words.quote(name) + ", only " + names(book.sheets())));
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> Words.quote(sheet.name())).collect(Collectors.joining(", "));
    }
}

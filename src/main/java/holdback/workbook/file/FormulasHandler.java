package holdback.workbook.file;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Streams a worksheet's formulas. It is a pass of its own, as few workbooks need one to be worked out. */
public final class FormulasHandler extends DefaultHandler {
    private final Formula.Sink formulas;
    private final Map<String, Formula> shared = new HashMap<>();
    private @Nullable StringBuilder text;
    private @Nullable String sharedIndex;
    private @Nullable CellRangeAddress array;
    private int row = -1;
    private int column = -1;

    FormulasHandler(Formula.Sink formulas) {
        this.formulas = formulas;
    }

    /** The range that an f element fills, if it is an array formula, a spill or a data table. */
    public static Optional<CellRangeAddress> arrayRange(Attributes formula) {
        String kind = XmlValues.text(formula, "t");
        return kind.equals("array") || kind.equals("dataTable")
                ? XmlValues.range(formula.getValue("ref"))
                : Optional.empty();
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        switch (name) {
            case "row" -> {
                row = SheetHandler.rowOf(attributes, row);
                column = -1;
            }
            case "c" -> column = SheetHandler.columnOf(attributes, column);
            case "f" -> {
                // Validations and sparklines have elements of this name too, in another namespace.
                text = uri.endsWith("/excel/2006/main") ? null : new StringBuilder();
                sharedIndex = attributes.getValue("si");
                array = arrayRange(attributes).orElse(null);
            }
            default -> {}
        }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        if (text != null) {
            text.append(characters, start, length);
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        if (text == null) {
            return;
        }
        Formula own =
                new Formula(RichText.unescaped(text.toString()).strip().replaceFirst("^=", ""), row, column, array);
        text = null;
        if (array != null) {
            array.forEach(cell -> formulas.put(cell.getRow(), cell.getColumn(), own));
        } else if (sharedIndex != null && own.text().isEmpty()) {
            formulas.put(row, column, shared.getOrDefault(sharedIndex, own));
        } else {
            formulas.put(row, column, own);
            if (sharedIndex != null) {
                shared.put(sharedIndex, own);
            }
        }
    }
}

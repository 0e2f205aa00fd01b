package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.xml.sax.Attributes;

/** The list of a workbook's texts, which cells refer to by number. */
final class SharedStrings extends RichText {
    /** What a string takes of memory beside its characters. */
    private static final int STRING_BYTES = 48;

    private final Limits.Allowance allowance;
    private final List<String> strings = new ArrayList<>();
    private final BitSet struck = new BitSet();

    SharedStrings(Limits.Allowance allowance) {
        this.allowance = allowance;
    }

    /** Some writers give empty text the number -1, and some put the text itself in place of its number. */
    Cell cell(String number, CellStyle style, Cell.Origin origin) {
        if (Double.isNaN(XmlValues.number(number))) {
            return style.cell(Cell.Kind.TEXT, number, origin);
        }
        int index = XmlValues.whole(number, Integer.MAX_VALUE);
        if (index < 0) {
            return style.cell(Cell.Kind.TEXT, "", origin);
        }
        if (strings.isEmpty()) {
            throw UnsupportedFiles.miswritten("Its cells refer to a list of texts that is not in the file.");
        }
        return index < strings.size()
                ? style.struckIf(struck.get(index)).cell(Cell.Kind.TEXT, strings.get(index), origin)
                : style.cell(
                        Cell.Kind.UNCOMPUTED, "refers to a text that the file does not hold. Type it again.", origin);
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        super.startElement(uri, name, qualified, attributes);
        if (name.equals("si")) {
            startString();
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        super.endElement(uri, name, qualified);
        if (name.equals("si")) {
            String text = string();
            allowance.spend("the workbook's text", 0, (long) STRING_BYTES + text.length());
            struck.set(strings.size(), isStruck());
            strings.add(text);
        }
    }
}

package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.Display;
import holdback.workbook.Refusal;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Collects a string from its runs, whether it stands in a cell or among the shared strings. POI drops their fonts. */
class RichText extends DefaultHandler {
    /** Escapes may take seven characters for one. */
    private static final int LONGEST_TEXT = 8 * Cell.LONGEST_TEXT;

    /** The characters of the element that is being read. */
    final StringBuilder content = new StringBuilder();

    private final StringBuilder runs = new StringBuilder();
    private boolean inText;
    private boolean inPhoneticGuide;
    private boolean runIsStruck;
    private boolean allStruck;

    /** Resolves the escapes, such as _x000D_, in which a file holds the characters that XML cannot. */
    static String unescaped(String text) {
        return text.contains("_x") ? new XSSFRichTextString(text).getString() : text;
    }

    /**
     * The same question as {@link #isStruck}, for the binary formats.
     *
     * @param runs whether the font is struck through, by the position from which it applies
     */
    static boolean isAllStruck(String text, NavigableMap<Integer, Boolean> runs) {
        return runs.containsValue(true)
                && IntStream.range(0, text.length())
                        .filter(k -> !Character.isWhitespace(text.charAt(k)))
                        .mapToObj(runs::floorEntry)
                        .allMatch(run -> run != null && run.getValue());
    }

    final void startString() {
        runs.setLength(0);
        runIsStruck = false;
        allStruck = true;
    }

    final String string() {
        return unescaped(runs.toString());
    }

    /** Whether every run that prints something is struck through. */
    final boolean isStruck() {
        return allStruck && !runs.toString().isBlank();
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        content.setLength(0);
        inText = name.equals("t") || name.equals("v") || name.equals("f");
        switch (name) {
            case "r" -> runIsStruck = false;
            case "strike" -> runIsStruck = XmlValues.isOn(attributes);
            case "rPh" -> inPhoneticGuide = true;
            default -> {}
        }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        if (inText && content.append(characters, start, length).length() + runs.length() > LONGEST_TEXT) {
            throw new Refusal("A cell holds more text than Excel's limit of " + Display.count(Cell.LONGEST_TEXT)
                    + " characters. Open the workbook in Excel, and save it again.");
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        if (name.equals("t") && !inPhoneticGuide) {
            runs.append(content);
            allStruck &= runIsStruck || content.toString().isBlank();
        }
        inText = false;
        inPhoneticGuide &= !name.equals("rPh");
        content.setLength(0);
    }
}

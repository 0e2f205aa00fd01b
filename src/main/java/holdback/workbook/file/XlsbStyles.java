package holdback.workbook.file;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.poi.util.LittleEndian;
import org.apache.poi.xssf.binary.XSSFBUtils;

/**
 * A binary workbook's styles, and which of its strings are struck through. POI reads no fonts, and keeps only the low
 * byte of a number format's id, so that it confuses formats in a workbook with many.
 */
final class XlsbStyles {
    private static final int STRING = 19;
    private static final int FONT = 43;
    private static final int FORMAT = 44;
    private static final int STYLE = 47;
    private static final int CELL_STYLES_BEGIN = 617;

    private final Map<Integer, String> codes = new HashMap<>();
    private final List<CellStyle> styles = new ArrayList<>();
    private final BitSet struckFonts = new BitSet();
    private final BitSet struckStrings = new BitSet();
    private int fonts;
    private int strings;

    /** Takes the records of the styles, and then those of the shared strings. */
    void read(int type, byte[] data) {
        switch (type) {
            case FONT -> struckFonts.set(fonts++, (data[2] & 0x08) != 0);
            case FORMAT -> codes.put(LittleEndian.getUShort(data, 0), text(data, 2));
            case CELL_STYLES_BEGIN -> styles.clear(); // Those so far were the named styles.
            case STYLE -> {
                int id = LittleEndian.getUShort(data, 2);
                styles.add(new CellStyle(
                        NumberFormat.of(id, codes.get(id)), struckFonts.get(LittleEndian.getUShort(data, 4))));
            }
            case STRING -> struckStrings.set(strings++, isStruck(data, 0));
            default -> {}
        }
    }

    static String text(byte[] data, int start) {
        StringBuilder text = new StringBuilder();
        XSSFBUtils.readXLWideString(data, start, text);
        return text.toString();
    }

    CellStyle at(int index) {
        return CellStyle.at(styles, index);
    }

    boolean isSharedStringStruck(int index) {
        return struckStrings.get(index);
    }

    /** Rich text is a byte of flags, the text, the number of runs, and each run's position and font. */
    boolean isStruck(byte[] data, int start) {
        if ((data[start] & 1) == 0) {
            return false;
        }
        String text = text(data, start + 1);
        int count = start + 5 + 2 * text.length();
        NavigableMap<Integer, Boolean> runs = new TreeMap<>();
        for (int k = 1; k <= LittleEndian.getInt(data, count); k++) {
            runs.put(
                    LittleEndian.getUShort(data, count + 4 * k),
                    struckFonts.get(LittleEndian.getUShort(data, count + 4 * k + 2)));
        }
        return RichText.isAllStruck(text, runs);
    }
}

package holdback.workbook.file;

import holdback.workbook.CellAddress;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/** Reads the values in a workbook's XML as leniently as spreadsheets do: one that is empty or odd counts as absent. */
final class XmlValues {
    private static final Pattern RANGE = Pattern.compile("[A-Z]{1,3}[1-9]\\d{0,6}(:[A-Z]{1,3}[1-9]\\d{0,6})?");

    private XmlValues() {}

    static String text(Attributes attributes, String name) {
        return Objects.requireNonNullElse(attributes.getValue(name), "");
    }

    static boolean isTrue(@Nullable String flag) {
        return flag != null && (flag.strip().equals("1") || flag.strip().equalsIgnoreCase("true"));
    }

    /** An element such as strike switches its property on, unless its value says otherwise. */
    static boolean isOn(Attributes element) {
        return element.getValue("val") == null || isTrue(element.getValue("val"));
    }

    /** NaN if it is no number. */
    static double number(@Nullable String digits) {
        String bare = digits == null ? "" : digits.strip();
        try {
            // Java would take 12d and 12f for numbers.
            return bare.isEmpty() || bare.charAt(bare.length() - 1) > '9' ? Double.NaN : Double.parseDouble(bare);
        } catch (NumberFormatException notNumeric) {
            return Double.NaN;
        }
    }

    static int whole(@Nullable String digits, int absent) {
        double number = number(digits);
        return number == Math.rint(number) ? (int) number : absent;
    }

    static Optional<CellRangeAddress> range(@Nullable String reference) {
        String bare =
                reference == null ? "" : reference.replace("$", "").strip().toUpperCase(Locale.ROOT);
        if (!RANGE.matcher(bare).matches()) {
            return Optional.empty();
        }
        String[] corners = bare.split(":", -1);
        int[] rows = Arrays.stream(corners)
                .mapToInt(corner -> Integer.parseInt(corner.replaceAll("\\D", "")) - 1)
                .sorted()
                .toArray();
        int[] columns =
                Arrays.stream(corners).mapToInt(CellAddress::columnOf).sorted().toArray();
        return Optional.of(
                new CellRangeAddress(rows[0], rows[rows.length - 1], columns[0], columns[columns.length - 1]));
    }
}

package holdback.workbook;

import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows a number under a format that dresses it as a product code, such as 0.000, 000-0000 or "SKU-"0. */
final class CodeFormat {
    /** A quoted or escaped literal; a colour, a locale or padding, which print no character; or any other character. */
    private static final Pattern TOKEN = Pattern.compile(
            "\"(?<quoted>[^\"]*)\"|\\\\(?<escaped>.)|\\[(?:\\$-|\\p{Alpha})[^\\]]*]|[_*].|(?<bare>General|.)");

    /** Grouping, exponents, fractions, conditions and currencies belong to amounts, and @ leaves a number as it is. */
    private static final Set<String> NOT_IN_CODES = Set.of(",", "E", "e", "/", "[", "%", "@");

    private static final Pattern CURRENCY_SIGN = Pattern.compile("\\p{Sc}");
    private static final Set<String> CURRENCY_NAMES = Stream.concat(
                    Currency.getAvailableCurrencies().stream().map(Currency::getCurrencyCode),
                    Stream.of("kr", "kr.", "Fr.", "zł", "Kč", "Ft", "lei", "R"))
            .collect(Collectors.toUnmodifiableSet());

    /** The digit placeholders 0, # and ?, and the decimal point, in their order. */
    private final StringBuilder places = new StringBuilder();

    /** The text before each place, and last the text after them all. */
    private final List<StringBuilder> literals = new ArrayList<>(List.of(new StringBuilder()));

    private CodeFormat() {}

    /** Empty if the format is one for amounts, or would hide some of the number's digits. */
    static Optional<String> show(double number, String format) {
        CodeFormat parsed = new CodeFormat();
        return number >= 0 && parsed.read(format) ? parsed.fill(Display.exact(number)) : Optional.empty();
    }

    /** Reads the section for positive numbers, and tells whether it is one for a code. */
    private boolean read(String format) {
        Matcher token = TOKEN.matcher(format);
        while (token.find() && !token.group().equals(";")) {
            String bare = Objects.requireNonNullElse(token.group("bare"), "").replace("General", "0");
            if (NOT_IN_CODES.contains(bare)) {
                return false;
            }
            if (bare.length() == 1 && "0#?.".contains(bare)) {
                places.append(bare);
                literals.add(new StringBuilder());
            } else {
                literals.get(places.length())
                        .append(Objects.requireNonNullElse(
                                token.group("quoted"), Objects.requireNonNullElse(token.group("escaped"), bare)));
            }
        }
        String words = String.join("", literals).strip();
        // TOP, CUP and PEN are currencies too, so a name counts as one only beside decimals.
        boolean money =
                CURRENCY_SIGN.matcher(words).find() || (CURRENCY_NAMES.contains(words) && places.indexOf(".") >= 0);
        return !money && places.indexOf(".") == places.lastIndexOf(".");
    }

    private Optional<String> fill(String digits) {
        String[] parts = (digits + ".").split("\\.", -1);
        String whole = parts[0].equals("0") ? "" : parts[0];
        int point = places.indexOf(".") < 0 ? places.length() : places.indexOf(".");
        if (point == 0 || parts[1].length() > Math.max(0, places.length() - point - 1) || digits.contains("E")) {
            return Optional.empty();
        }
        StringBuilder shown = new StringBuilder();
        for (int k = 0; k < places.length(); k++) {
            shown.append(literals.get(k));
            String source = k < point ? whole : parts[1];
            int at = k < point ? whole.length() - point + k : k - point - 1;
            if (k == point) {
                shown.append('.');
            } else if (at >= 0 && at < source.length()) {
                shown.append(source, k == 0 ? 0 : at, at + 1); // The first place takes the digits that have none.
            } else if (places.charAt(k) == '0') {
                shown.append('0');
            }
        }
        return Optional.of(
                        Names.tidy(shown.append(literals.get(places.length())).toString()))
                .filter(code -> !code.isEmpty());
    }
}

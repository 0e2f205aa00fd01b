package holdback.workbook.read;

import holdback.workbook.Display;
import holdback.workbook.Measure;
import holdback.workbook.Names;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A header or a setting's name, split into the name proper and what is said of its unit: "Price ($)".
 *
 * @param remark whatever else stands in brackets, which may or may not change the meaning
 * @param rescaled whether it speaks of thousands, cases or the like, so that the figures are not as they stand
 */
record HeaderText(String text, String key, String currency, boolean percent, boolean rescaled, String remark) {
    private static final int LONGEST = 120;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^)\\]}]*)[)\\]}]");
    private static final String UNIT_WORDS =
            "in|per|of|at|a|units?|pcs|pieces|qty|ea|each|cost|forecast|required|optional|season|total|yes|no|or";
    private static final Pattern HARMLESS = Pattern.compile("\\b(?:" + UNIT_WORDS + ")\\b");
    private static final Pattern TRAILING_UNIT =
            Pattern.compile("(?:[ ,/]+(?:in|per|units?|pcs|each|at cost))+[ *:]*$");
    private static final Pattern SCALE = Pattern.compile(
            "(?<![\\p{L}\\d])(?:k|m|mm|mn|'?000'?s?|x? ?1[,.]?000s?|thousands?|millions?|cases?|packs?|cartons?|dozens?|cents|pence|lakhs?|weeks?|weekly|months?|monthly)(?![\\p{L}\\d])");

    private static final Pattern VALUED = Pattern.compile("\\b(?:cost|retail|value)\\b");
    private static final Pattern COUNTED = Pattern.compile("\\b(?:units|pcs|pieces|qty)\\b");

    static HeaderText of(String typed) {
        String text = Names.tidy(typed);
        if (text.length() > LONGEST) {
            return new HeaderText(text, "", "", false, false, "");
        }
        String bare = Names.code(NumberText.withoutCurrency(text));
        String inside =
                BRACKETS.matcher(bare).results().map(match -> match.group(1)).collect(Collectors.joining(" "));
        return new HeaderText(
                text,
                Names.key(BRACKETS.matcher(bare).replaceAll(" ")),
                NumberText.currencyIn(text),
                bare.contains("%"),
                SCALE.matcher(inside).find(),
                Names.key(HARMLESS.matcher(inside).replaceAll("")));
    }

    /** The thing that this names, if any. A unit may follow the name without brackets: "Forecast units". */
    <T> Optional<Match<T>> match(Map<String, T> known) {
        T exact = known.get(key);
        if (exact != null || key.isEmpty()) {
            return Optional.ofNullable(exact).map(found -> new Match<>(found, this));
        }
        String bare =
                BRACKETS.matcher(Names.code(NumberText.withoutCurrency(text))).replaceAll(" ");
        T withUnit = known.get(Names.key(TRAILING_UNIT.matcher(bare).replaceFirst("")));
        if (withUnit != null) {
            return Optional.of(new Match<>(withUnit, this));
        }
        T scaled = known.get(Names.key(TRAILING_UNIT
                .matcher(SCALE.matcher(bare).replaceAll("").strip())
                .replaceFirst("")));
        return Optional.ofNullable(scaled)
                .map(found -> new Match<>(found, new HeaderText(text, key, currency, percent, true, remark)));
    }

    /** Whether the name stands in this heading as whole words. */
    boolean mentions(String name) {
        return (" " + Names.code(text).replaceAll("[^\\p{L}\\d]+", " ") + " ").contains(" " + Names.code(name) + " ");
    }

    record Match<T>(T named, HeaderText heading) {}

    /** Why figures under this heading cannot be taken as that measure, with the remedy. */
    Optional<String> unitMismatch(Measure measure) {
        if (measure == Measure.TEXT) {
            return Optional.empty();
        }
        String plain = measure.isMoney() ? "full amounts of money" : "single units for the whole season";
        String words = Names.code(text);
        boolean counted = COUNTED.matcher(words).find() && !words.contains("per ") && currency.isEmpty();
        boolean unitMismatch =
                (measure.isMoney() ? counted : VALUED.matcher(words).find())
                        || rescaled
                        || (percent && !measure.takesPercent())
                        || (!currency.isEmpty() && !measure.isMoney());
        return unitMismatch
                ? Optional.of(Display.quote(text) + " says that its figures are not " + plain
                        + ". Convert them, and take the unit out of the name.")
                : Optional.empty();
    }
}

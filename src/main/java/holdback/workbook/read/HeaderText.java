package holdback.workbook.read;

import holdback.workbook.Display;
import holdback.workbook.Measure;
import holdback.workbook.Names;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A header or a setting's name, parted into the name proper and what is said of its unit: "Price ($)".
 *
 * @param remark whatever else stands in brackets, which may or may not change the meaning
 * @param rescaled whether it speaks of thousands, cases or the like, so that the figures are not as they stand
 */
record HeaderText(String text, String key, String currency, boolean percent, boolean rescaled, String remark) {
    /** Longer text is a note, and no name. */
    private static final int LONGEST = 120;

    private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^)\\]}]*)[)\\]}]");
    private static final String TAX = "\\.? ?(?:vat|tax|gst)";

    /** A basis that follows the name, and is read as if it stood in brackets. */
    private static final Pattern BASIS =
            Pattern.compile("(?<=\\S)[ ,-]+((?:inc|incl|including|with|ex|exc|excl|excluding|net of|without)" + TAX
                    + "|(?:at|@) ?retail)\\.?\\s*$");

    private static final Pattern HARMLESS = Pattern.compile(
            "\\b(?:(?:ex|exc|excl|excluding|net of|without)" + TAX
                    + "|in|per|of|at|a|units?|pcs|pieces|qty|ea|each|cost|landed|forecast|required|optional|season|total|yes|no|or|ty|this year)\\b");
    private static final Pattern TRAILING_UNIT =
            Pattern.compile("(?:[ ,/]+(?:in|per|units?|pcs|each|at cost))+[ *:/]*$");
    private static final Pattern SCALE = Pattern.compile(
            "(?<![\\p{L}\\d])(?:k|m|mm|mn|'?000'?s?|x? ?1[,.]?000s?|thousands?|millions?|cases?|packs?|cartons?|dozens?|cents|pence|lakhs?|weeks?|wks?|weekly|months?|monthly|day|daily|quarterly)(?![\\p{L}\\d])");
    private static final Pattern VALUED = Pattern.compile("\\b(?:cost|retail|value)\\b");
    private static final Pattern COUNTED = Pattern.compile("\\b(?:units|pcs|pieces|qty)\\b");

    private static final Pattern SEASON = Pattern.compile(
            "\\b(?:(?:a/?w|s/?s|f/?w|fy|spring|summer|autumn|fall|winter|holiday) ?'?(?:20)?|20)(\\d\\d)(?:/\\d\\d)?\\b",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern PRINTED = Pattern.compile("\"[^\"]*\"|(?:\\\\.)+");
    private static final Pattern SCALING_COMMA = Pattern.compile("[0#],+(?![0#?,])");

    static HeaderText of(String typed) {
        String text = Names.tidy(typed);
        if (text.length() > LONGEST) {
            return new HeaderText(text, "", "", false, false, "");
        }
        String bare = bare(text);
        String inside =
                BRACKETS.matcher(bare).results().map(match -> match.group(1)).collect(Collectors.joining(" "));
        return new HeaderText(
                text,
                Names.key(BRACKETS.matcher(bare).replaceAll(" ")),
                Currencies.inText(text),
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
        String bare = BRACKETS.matcher(bare(text)).replaceAll(" ");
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

    /** The same for a name with a season or a year in it: "AW27 Forecast". */
    <T> Optional<Match<T>> matchInSeason(Map<String, T> known) {
        return year().isEmpty()
                ? Optional.empty()
                : of(SEASON.matcher(text).replaceFirst(" "))
                        .match(known)
                        .map(found -> new Match<>(
                                found.named(),
                                new HeaderText(
                                        text,
                                        key,
                                        currency,
                                        percent,
                                        found.heading().rescaled(),
                                        found.heading().remark())));
    }

    /** The last two digits of the year that it names. */
    OptionalInt year() {
        Matcher season = SEASON.matcher(text);
        return season.find() ? OptionalInt.of(Integer.parseInt(season.group(1))) : OptionalInt.empty();
    }

    /** Whether a number format prints a scale or a rate after the figure, as 0.0"k" does. With a comma, 0.0,"k" scales it too. */
    static boolean isRescaledBy(String format) {
        return !SCALING_COMMA.matcher(format).find()
                && PRINTED.matcher(format)
                        .results()
                        .anyMatch(printed -> SCALE.matcher(
                                        Names.code(printed.group().replace("\\", "")))
                                .find());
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
        String words = Names.code(text);
        boolean counted = COUNTED.matcher(words).find() && !words.contains("per ") && currency.isEmpty();
        boolean mismatch = (measure.isMoney() ? counted : VALUED.matcher(words).find())
                || rescaled
                || (percent && !measure.takesPercent())
                || (!currency.isEmpty() && !measure.isMoney());
        return mismatch ? Optional.of(notAsTheyStand(text, measure)) : Optional.empty();
    }

    static String notAsTheyStand(String saying, Measure measure) {
        return Display.quote(saying) + " says that its figures are not "
                + (measure.isMoney() ? "full amounts of money" : "single units for the whole season")
                + ". Convert them, and take the unit out of the name.";
    }

    private static String bare(String text) {
        return BASIS.matcher(Names.code(Currencies.removeFrom(text))).replaceFirst(" ($1)");
    }
}

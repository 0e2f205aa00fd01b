package holdback.workbook.read;

import holdback.workbook.Column;
import holdback.workbook.Measure;
import java.util.List;

/** What a band above a row of headers, such as "Weekly" or "Sales £", says of the figures beneath it. */
final class Band {
    static final Words PAST = new Words("ly|lly|py|last (?:year|yr|season)|prior|previous|prev|old|original");
    static final Words THOUSANDS = new Words("k|000s?|000 s|1 ?000s|thousands?|millions?|mn");
    private static final Words RATE = new Words(
            "weekly|monthly|daily|quarterly|(?:per|a|each|avg|average) (?:week|wk|month|day|store|door)|pw|ros|rate of sale");
    private static final Words PACKS = new Words("(?:in )?(?:cases|packs|cartons|dozens)");
    private static final Words VALUE = new Words("value|revenue|turnover|at (?:cost|retail)");

    /** Words that a band may hold beside those above, and still be plainly about the columns beneath it. */
    private static final Words FILLER = new Words(
            "sales?|demand|forecasts?|plan|planned|stock|inventory|net|gross|total|units?|qty|in|of|ty|costs?|prices?|figures|average|avg|\\d+");

    private static final Words PART_OF_SEASON = new Words(
            "(?:weeks?|wks?|w|months?|periods?|p|q|quarter) ?\\d{1,2}(?: \\d{1,4})?|(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?: \\d{2,4})?");
    private static final Words PER_PACK = new Words("per (?:case|carton|dozen|doz|box|100|1000)|extended");

    private Band() {}

    /** Whether the band leaves it open what this column's figures are for: a part of the season, or more than one unit. */
    static boolean castsDoubt(String band, Column column) {
        return column.addsUp()
                ? rescales(band, column) || (column == Column.FORECAST && PART_OF_SEASON.areAllOf(band))
                : column.measure().isMoney() && PER_PACK.occurIn(band);
    }

    /** Whether the band says that the figures of this column are not as Holdback needs them. */
    static boolean rescales(String band, Column column) {
        if (column.measure() == Measure.TEXT || column == Column.CASE_PACK || band.isEmpty()) {
            return false;
        }
        if (column.measure().isMoney() && column != Column.BUDGET) {
            return false; // "£000" over a block of money means its totals, and not the price of one unit.
        }
        boolean inMoney = VALUE.occurIn(band) || !Currencies.inText(band).isEmpty();
        return THOUSANDS.occurIn(band)
                || (column != Column.MOQ && (RATE.occurIn(band) || (inMoney && column != Column.BUDGET)))
                || PACKS.areAllOf(band);
    }

    /** Whether it says nothing but what the figures are, unlike a title or a note that happens to stand there. */
    static boolean isPlain(String band) {
        String rest = Currencies.removeFrom(band);
        for (Words words : List.of(PAST, THOUSANDS, RATE, PACKS, VALUE, FILLER)) {
            rest = words.removeFrom(rest);
        }
        return rest.isEmpty();
    }
}

package holdback.workbook.read;

import holdback.workbook.Column;
import holdback.workbook.Names;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** Tells from the words of a header that is not understood which input it may be. It is only ever asked about, never used. */
final class Lookalikes {
    static final Words STOCK =
            new Words("stocks?|inventory|soh|on ?hand|\\w*bestand|lager|existencias?|voorraad|giacenza|estoque|在庫|库存");
    static final Words ON_ORDER = new Words(
            "on order|in ?transit|incoming|inbound|open (?:po|order)s?|due in|outstanding|pipeline|on (?:the )?water|oo|intake");
    static final Words TAX = new Words("vat|gst|tax|mwst|tva|iva|btw");
    static final Words ADDED_COST = new Words("freight|duty|duties|tariff|shipping cost");
    static final Words CURRENCY = new Words("currency|ccy|curr|währung|devise|moneda|valuta");

    /** Words that show a column to be worked out from others, or about something else than a quantity to plan with. */
    private static final Words DERIVED = new Words(
            "temp|age|weight|kg|l|ml|cbm|length|width|height|display|presentation|margin|gm|gp|imu|markup|profit|revenue|extended|ext|cover|woc|wos|weeks?|wks?|days?|months?|time|date|turns?|point|level|safety|rank|code|id|policy|tracker|status|group|error|accuracy|variance|var|diff|vs");

    private static final Words VALUE = new Words("value|val");

    private static final Words DESCRIPTIVE = new Words(
            "no|nr|number|ean|upc|gtin|barcode|asin|fnsku|isbn|hs|grams|gsm|volume|colou?rs|sizes|options|year|season|updated|created|lead|stores|doors"
                    + "|position|line|row|page|sell ?through|sales|sold|actuals?|rate|ros|index|score|rating|notes?|comments?|version|supplier|vendor|factory|total|compare|fx|exchange|order|buy|price|cost|retail|forecast|forecasted|plan"
                    + "|outgoing|reserved|unavailable|committed|returns?|option\\d|image|priority|phase|drop|launch|delivery|%|\\d+|(?:w|wk|m|q|fy|aw|ss)\\d+|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec");

    private static final Words WHEN_OR_WHICH = new Words("weeks?|wks?|days?|months?|date|code|id|status");

    private static final Words OF_AN_ORDER =
            new Words("order|buy|sold|sales|forecast|forecasted|plan|planned|pack|carton|min|max|reserved|outgoing");

    private static final Map<Column, Words> HINTS = new EnumMap<>(Map.ofEntries(
            Map.entry(
                    Column.SKU,
                    new Words("sku|code|style|item|article|artikel\\w*|ref|référence|referencia|id|handle")),
            Map.entry(
                    Column.FORECAST,
                    new Words(
                            "(?:re)?forecast|fcst|fc|demand|prognose|prévisions?|previsi[oó]n|plan|projected|projection|estimate")),
            Map.entry(
                    Column.ON_HAND,
                    new Words(
                            "inv|oh|available|avail|free|warehouse|whse|wh|dc|carry ?over|carried|b f|opening|closing|bop|eop|bal|balance|owned|held|sellable|fulfillable|qty|quantity")),
            Map.entry(Column.MIN_FIRST, new Words("booked|pre ?booked|contracted|firm")),
            Map.entry(Column.MAX_FIRST, new Words("max|maximum|cap|capacity")),
            Map.entry(Column.MOQ, new Words("moq|mcq|min|minimum")),
            Map.entry(Column.CASE_PACK, new Words("packs?|cartons?|ctn|inner|cases?|multiple|vpe")),
            Map.entry(
                    Column.SECOND_COST,
                    new Words(
                            "re ?order|repeat|chase|air|airfreight|replen\\w*|second|2nd|top up|rush|express|nachorder")),
            Map.entry(
                    Column.SALVAGE,
                    new Words(
                            "mark ?downs?|md|mkdn|clearance|salvage|residual|outlet|liquidat\\w*|jobber|sale price|exit|recovery|disposal|write ?off|discount|terminal|end of season|eos|leftovers?|restwert")),
            Map.entry(Column.PENALTY, new Words("penalty|goodwill|stock ?out")),
            Map.entry(Column.PRICE, new Words("price|retail|rrp|rsp|vk|prix|precio|prezzo")),
            Map.entry(Column.FIRST_COST, new Words("cost|cogs|ek|kosten|coût|coste|costo")),
            Map.entry(
                    Column.SIGNAL, new Words("signals?|early (?:read|sales)|(?:sales|sold) (?:to date|so far)|ytd"))));

    private Lookalikes() {}

    static boolean resembles(Heading heading, Column column) {
        String label = heading.label();
        boolean derived = column == Column.SALVAGE ? WHEN_OR_WHICH.occurIn(label) : isDerived(label);
        if (heading.isPast() || (derived && column != Column.SKU)) {
            return false;
        }
        Words hint = HINTS.get(column);
        boolean hinted =
                hint != null && hint.occurIn(label) && !(column == Column.ON_HAND && OF_AN_ORDER.occurIn(label));
        boolean inUnits = heading.currency().isEmpty() && !heading.name().percent();
        return ((hinted || (column == Column.ON_HAND && STOCK.occurIn(label)))
                        && (inUnits || column.measure().isMoney()))
                || isMisspelt(heading.name(), column);
    }

    /** Whether the header is about something, such as "Intake Week" or "Tax Code", and is not an amount of it. */
    static boolean isDerived(String label) {
        return DERIVED.occurIn(label) || VALUE.occurIn(label);
    }

    /** Whether no word of the header tells what it is, as when it is in another language. */
    static boolean isMystery(Heading heading) {
        String label = heading.label();
        return !heading.isPast()
                && Stream.concat(
                                Stream.of(DERIVED, VALUE, DESCRIPTIVE, TAX, ADDED_COST, CURRENCY),
                                HINTS.values().stream())
                        .noneMatch(words -> words.occurIn(label));
    }

    /** A slip of the fingers; or, for a column whose absence would go unnoticed, its name among other words. */
    private static boolean isMisspelt(HeaderText header, Column column) {
        boolean unnoticed = !column.isRequiredOfProducts() && column != Column.NAME && column != Column.SEASON;
        return column.names().anyMatch(name -> {
            boolean title = name.equals(column.title());
            return ((title || name.length() > 5) && Names.isNear(header.key(), Names.key(name)))
                    || (unnoticed && (title || name.contains(" ")) && header.mentions(name));
        });
    }
}

package holdback.workbook.read;

import holdback.model.LotSizes;
import holdback.model.SupplyTerms;
import holdback.workbook.Column;
import holdback.workbook.Display;
import java.util.List;

/** Reads a product's stock and supplier terms, and refuses those that no order can meet. */
final class TermsReader {
    private final ProductTables tables;
    private final boolean rounded;
    private final ProductTables.Numbers numbers;
    private final Findings findings;
    private boolean warnedOfLots;

    TermsReader(ProductTables tables, boolean rounded, Findings findings) {
        this.tables = tables;
        this.rounded = rounded;
        this.findings = findings;
        numbers = tables.readColumns(
                Column.MIN_FIRST, Column.MAX_FIRST, Column.MAX_SECOND, Column.CASE_PACK, Column.MOQ, Column.ON_HAND);
    }

    SupplyTerms read(int product) {
        String sku = tables.skus().sku(product);
        CellNumber min = numbers.at(product, Column.MIN_FIRST);
        CellNumber max = numbers.at(product, Column.MAX_FIRST);
        CellNumber maxSecond = numbers.at(product, Column.MAX_SECOND);
        LotSizes lots = readLots(product, sku);
        double least = min.or(0);
        double most = max.or(Double.POSITIVE_INFINITY);
        if (least > most) {
            findings.problem(
                    min.address(),
                    "Min First Order for " + sku + " is " + Display.number(least) + ", above its Max First Order of "
                            + Display.number(most) + " in " + max.address() + ". Lower the one, or raise the other.");
        } else if (rounded && lots.atLeast(least) > most) {
            findings.problem(
                    min.address(),
                    "Min First Order for " + sku + " takes " + Display.number(lots.atLeast(least))
                            + " units once its Case Pack and MOQ are met, above its Max First Order of "
                            + Display.number(most) + " in " + max.address() + ". Change one of these terms.");
        }
        for (CellNumber cap : List.of(max, maxSecond)) {
            if (rounded && cap.value() > 0 && cap.value() < lots.least()) {
                findings.warn(
                        WarningKind.CAP_BELOW_LEAST_ORDER,
                        cap.address(),
                        () -> "This cap for " + sku + " is below the least that its supplier accepts, "
                                + Display.number(lots.least()) + ", so that order is always 0.");
            }
        }
        return new SupplyTerms(
                numbers.at(product, Column.ON_HAND).or(0),
                Math.min(least, most),
                most,
                maxSecond.or(Double.POSITIVE_INFINITY),
                lots);
    }

    private LotSizes readLots(int product, String sku) {
        CellNumber pack = numbers.at(product, Column.CASE_PACK);
        CellNumber moq = numbers.at(product, Column.MOQ);
        double size = Math.rint(pack.or(1));
        if (Math.abs(size - pack.or(1)) > 1e-9) {
            findings.problem(
                    pack.address(),
                    "Case Pack for " + sku + " is " + Display.number(pack.value())
                            + ". Enter a whole number of units.");
        }
        LotSizes lots = LotSizes.of(Math.max(1, size), moq.or(0));
        if (!rounded && lots.least() > 1 && !warnedOfLots) {
            warnedOfLots = true;
            findings.warn(
                    size > 1 ? pack.address() : moq.address(),
                    "Round orders is no, so case packs and MOQs are ignored. Set it to yes for orders that a supplier would accept.");
        }
        return lots;
    }
}

package holdback.workbook.read;

import holdback.model.LotSizes;
import holdback.model.SupplyTerms;
import holdback.workbook.Column;
import holdback.workbook.Display;
import java.util.List;

/** Reads a product's stock and supplier terms, and refuses those that no order can meet. */
final class TermsReader {
    private final ProductTables catalogue;
    private final boolean rounded;
    private final Findings findings;
    private boolean warnedOfLots;

    TermsReader(ProductTables catalogue, boolean rounded, Findings findings) {
        this.catalogue = catalogue;
        this.rounded = rounded;
        this.findings = findings;
    }

    SupplyTerms read(int product) {
        String sku = catalogue.skus().sku(product);
        Figure min = catalogue.figure(product, Column.MIN_FIRST);
        Figure max = catalogue.figure(product, Column.MAX_FIRST);
        Figure maxSecond = catalogue.figure(product, Column.MAX_SECOND);
        LotSizes lots = lots(product, sku);
        double least = min.or(0);
        double most = max.or(Double.POSITIVE_INFINITY);
        if (least > most) {
            findings.problem(
                    min.where(),
                    "Min First Order for " + sku + " is " + Display.number(least) + ", above its Max First Order of "
                            + Display.number(most) + " in " + max.where() + ". Lower the one, or raise the other.");
        } else if (rounded && lots.atLeast(least) > most) {
            findings.problem(
                    min.where(),
                    "Min First Order for " + sku + " takes " + Display.number(lots.atLeast(least))
                            + " units once its Case Pack and MOQ are met, above its Max First Order of "
                            + Display.number(most) + " in " + max.where() + ". Change one of these terms.");
        }
        for (Figure cap : List.of(max, maxSecond)) {
            if (rounded && cap.value() > 0 && cap.value() < lots.least()) {
                findings.warn(
                        "caps below the least order",
                        cap.where(),
                        () -> "This cap for " + sku + " is below the least that its supplier accepts, "
                                + Display.number(lots.least()) + ", so that order is always 0.");
            }
        }
        return new SupplyTerms(
                catalogue.figure(product, Column.ON_HAND).or(0),
                Math.min(least, most),
                most,
                maxSecond.or(Double.POSITIVE_INFINITY),
                lots);
    }

    private LotSizes lots(int product, String sku) {
        Figure pack = catalogue.figure(product, Column.CASE_PACK);
        Figure moq = catalogue.figure(product, Column.MOQ);
        double size = Math.rint(pack.or(1));
        if (Math.abs(size - pack.or(1)) > 1e-9) {
            findings.problem(
                    pack.where(),
                    "Case Pack for " + sku + " is " + Display.number(pack.value())
                            + ". Enter a whole number of units.");
        }
        LotSizes lots = LotSizes.of(Math.max(1, size), moq.or(0));
        if (!rounded && lots.least() > 1 && !warnedOfLots) {
            warnedOfLots = true;
            findings.warn(
                    size > 1 ? pack.where() : moq.where(),
                    "Round orders is no, so case packs and MOQs are ignored. Set it to yes for orders that a supplier would accept.");
        }
        return lots;
    }
}

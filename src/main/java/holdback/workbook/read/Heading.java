package holdback.workbook.read;

import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Names;
import java.util.Optional;

/**
 * All that stands above one column of a table, and what it is taken to mean.
 *
 * @param name the header itself, joined from two lines if need be
 * @param band the text that stands over it, in the rows above
 * @param bandToTheLeft text above an earlier column, which may be centred across this one too
 * @param group the first column of a header that is merged over this one and others, or else its own position
 */
record Heading(
        int position,
        HeaderText name,
        String band,
        String bandToTheLeft,
        int group,
        Optional<Column> meaning,
        Basis basis,
        Optional<ColumnRules.Rule> rule) {
    enum Basis {
        /** The Columns sheet says what it is, or to ignore it. */
        RULE,
        USUAL_NAME,
        LOOSE_NAME,
        UNKNOWN
    }

    /** As a planner would call it. */
    String label() {
        return band.isEmpty() || name.mentions(band) || name.text().contains(band) || !Band.isPlain(band)
                ? name.text()
                : Names.tidy(band + " " + name.text());
    }

    String quoted() {
        return label().isEmpty() ? CellAddress.columnName(position) : Display.quote(label());
    }

    boolean isRuled() {
        return basis == Basis.RULE;
    }

    boolean isPast() {
        return Band.PAST.occurIn(name.text()) || (Band.isPlain(band) && Band.PAST.occurIn(band));
    }

    /** The currency that the header or its band names; empty if none. */
    String currency() {
        return name.currency().isEmpty() && Band.isPlain(band) ? Currencies.inText(band) : name.currency();
    }
}

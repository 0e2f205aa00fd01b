package holdback.workbook.read;

import holdback.forecast.TypedValue;
import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import java.math.BigDecimal;

/** A number read from a cell. It is NaN if the cell is blank, or if it is invalid and has been reported. */
record CellNumber(double value, boolean percent, boolean invalid, CellAddress address) {
    static CellNumber blank(CellAddress address) {
        return new CellNumber(Double.NaN, false, false, address);
    }

    static CellNumber invalid(CellAddress address) {
        return new CellNumber(Double.NaN, false, true, address);
    }

    boolean isGiven() {
        return !Double.isNaN(value);
    }

    boolean isBlank() {
        return !isGiven() && !invalid;
    }

    double or(double fallback) {
        return isGiven() ? value : fallback;
    }

    /** In units, where a percentage is a share of {@code whole}. */
    double units(double whole) {
        return percent ? value * whole : value;
    }

    /** Half of the last decimal place, which is how far rounding may have moved the number. */
    static double rounding(double value) {
        return 0.5 * Math.pow(10, -Math.max(0, new BigDecimal(Display.exact(value)).scale()));
    }

    TypedValue typed() {
        if (isGiven()) {
            return percent ? TypedValue.share(value) : TypedValue.units(value);
        }
        return invalid ? TypedValue.UNREADABLE : TypedValue.BLANK;
    }
}

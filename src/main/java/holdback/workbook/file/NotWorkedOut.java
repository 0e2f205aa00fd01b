package holdback.workbook.file;

import static java.util.Objects.requireNonNull;

import holdback.workbook.CellAddress;
import org.jspecify.annotations.Nullable;

/** Why a formula is left to Excel. It is no error value, so IFERROR cannot hide it. */
final class NotWorkedOut extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable CellAddress cell;

    /** @param reason finishes the sentence "The formula ..." */
    NotWorkedOut(String reason) {
        this(reason, null);
    }

    private NotWorkedOut(String reason, @Nullable CellAddress cell) {
        super(reason, null, false, false);
        this.cell = cell;
    }

    /** @param what such as "on lists of different sizes" */
    static NotWorkedOut uses(String function, String what) {
        return new NotWorkedOut("uses " + function + " " + what);
    }

    /** The same, blamed on this cell unless it came from another. */
    NotWorkedOut in(CellAddress where) {
        return cell == null ? new NotWorkedOut(requireNonNull(getMessage()), where) : this;
    }

    String explain(CellAddress asked) {
        return "it " + (cell == null || cell.equals(asked) ? "" : "depends on " + cell + ", which ") + getMessage();
    }
}

package holdback.workbook;

import org.jspecify.annotations.Nullable;

/** A problem or a warning, with its cell if it has one. */
public record Finding(@Nullable CellAddress where, String message) {
    @Override
    public String toString() {
        return where == null ? message : where + ": " + message;
    }
}

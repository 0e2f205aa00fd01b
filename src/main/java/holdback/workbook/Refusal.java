package holdback.workbook;

import java.util.List;

/** A workbook that cannot be planned, with every problem found in it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Finding> problems;

    private final transient List<ColumnsRow> columns;
    private final boolean mayBeIncomplete;

    private Refusal(List<Finding> problems, List<ColumnsRow> columns, boolean mayBeIncomplete) {
        super(problems.get(0).toString(), null, false, false);
        this.problems = List.copyOf(problems);
        this.columns = List.copyOf(columns);
        this.mayBeIncomplete = mayBeIncomplete;
    }

    public Refusal(List<Finding> problems) {
        this(problems, List.of());
    }

    /** With a Columns sheet to offer, where headers or sheets were not understood. */
    public Refusal(List<Finding> problems, List<ColumnsRow> columns) {
        this(problems, columns, false);
    }

    /** A fault of the file as a whole. */
    public Refusal(String message) {
        this(List.of(new Finding(null, message)));
    }

    /** A fault that a file also has while it is still being copied. */
    public static Refusal incomplete(String message) {
        return new Refusal(List.of(new Finding(null, message)), List.of(), true);
    }

    public boolean mayBeIncomplete() {
        return mayBeIncomplete;
    }

    /** The rows of the Columns sheet to offer; none if that would not help. */
    public List<ColumnsRow> columns() {
        return columns;
    }

    public List<Finding> problems() {
        return problems;
    }
}

package holdback.workbook;

import java.util.List;

/** A workbook that cannot be planned, with every problem found in it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Finding> problems;

    private final boolean mayBeIncomplete;

    private Refusal(List<Finding> problems, boolean mayBeIncomplete) {
        super(problems.get(0).toString(), null, false, false);
        this.problems = List.copyOf(problems);
        this.mayBeIncomplete = mayBeIncomplete;
    }

    public Refusal(List<Finding> problems) {
        this(problems, false);
    }

    /** A fault of the file as a whole. */
    public Refusal(String message) {
        this(List.of(new Finding(null, message)));
    }

    /** A fault that a file also has while it is still being copied. */
    public static Refusal incomplete(String message) {
        return new Refusal(List.of(new Finding(null, message)), true);
    }

    public boolean mayBeIncomplete() {
        return mayBeIncomplete;
    }

    public List<Finding> problems() {
        return problems;
    }
}

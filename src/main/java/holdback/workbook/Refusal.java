package holdback.workbook;

import java.util.List;

/** A workbook that cannot be planned, with every problem found in it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Finding> problems;

    public Refusal(List<Finding> problems) {
        super(problems.get(0).toString(), null, false, false);
        this.problems = List.copyOf(problems);
    }

    /** A fault of the file as a whole. */
    public Refusal(String message) {
        this(List.of(new Finding(null, message)));
    }

    public List<Finding> problems() {
        return problems;
    }
}

package holdback.workbook.read;

import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import holdback.workbook.Finding;
import holdback.workbook.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects problems and warnings. A fault that repeats on thousands of rows is listed in part, and counted. */
final class Findings {
    private static final int MOST_PROBLEMS = 2000;
    private static final int MOST_OF_A_KIND = 10;

    private final Set<Finding> problems = new LinkedHashSet<>();
    private final Map<String, List<Finding>> warnings = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private int problemCount;

    void problem(@Nullable CellAddress address, String message) {
        problemCount++;
        if (problems.size() < MOST_PROBLEMS) {
            problems.add(new Finding(address, message));
        }
    }

    void warn(@Nullable CellAddress address, String message) {
        warn(message, address, () -> message);
    }

    /** @param kind what the warnings of this kind are about, to finish "and 12 more ..." */
    void warn(String kind, @Nullable CellAddress address, Supplier<String> message) {
        if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
            List<Finding> ofKind = warnings.computeIfAbsent(kind, key -> new ArrayList<>());
            Finding finding = new Finding(address, message.get());
            if (!ofKind.contains(finding)) {
                ofKind.add(finding);
            }
        }
    }

    /** How many problems have been raised, to tell whether a step raised any. */
    int problemCount() {
        return problemCount;
    }

    void refuseIfAny() {
        if (!problems.isEmpty()) {
            List<Finding> all = new ArrayList<>(problems);
            if (problems.size() == MOST_PROBLEMS) {
                all.add(new Finding(
                        null,
                        "There are more problems than these " + Display.count(MOST_PROBLEMS)
                                + ". Mend these, and plan again."));
            }
            throw new Refusal(all);
        }
    }

    List<Finding> warnings() {
        List<Finding> all = new ArrayList<>();
        warnings.forEach((kind, ofKind) -> {
            all.addAll(ofKind);
            int more = counts.getOrDefault(kind, 0) - MOST_OF_A_KIND;
            if (more > 0 && ofKind.size() > 1) {
                all.add(new Finding(null, "And " + Display.count(more) + " more " + kind + "."));
            }
        });
        return all;
    }
}

package holdback.workbook.read;

import holdback.workbook.CellAddress;
import holdback.workbook.ColumnsRow;
import holdback.workbook.Display;
import holdback.workbook.Finding;
import holdback.workbook.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects problems and warnings. A fault that repeats on thousands of rows is listed in part, and counted. */
final class Findings {
    /** Enough to mend in one sitting, and few enough that the problems workbook opens quickly. */
    private static final int MOST_PROBLEMS = 2000;

    /** Enough to show the pattern without burying the other warnings. */
    private static final int MOST_OF_A_TOPIC = 10;

    /** Warnings that are listed together. */
    private static final class Group {
        final List<Finding> listed = new ArrayList<>();
        final String plural;
        int unlisted;

        Group(String plural) {
            this.plural = plural;
        }
    }

    private final Set<Finding> problems = new LinkedHashSet<>();
    private final List<Group> groups = new ArrayList<>();
    private final Map<WarningKind.Topic, Group> byTopic = new HashMap<>();
    private int problemCount;
    private boolean misunderstood;
    private Supplier<List<ColumnsRow>> columns = List::of;

    void problem(@Nullable CellAddress address, String message) {
        problemCount++;
        if (problems.size() < MOST_PROBLEMS) {
            problems.add(new Finding(address, message));
        }
    }

    /** A problem that the planner could mend by saying what a header or a sheet means. */
    void misunderstanding(@Nullable CellAddress address, String message) {
        problem(address, message);
        misunderstood = true;
    }

    /** What to offer as a Columns sheet, should there be a misunderstanding. */
    void offerColumns(Supplier<List<ColumnsRow>> rows) {
        columns = rows;
    }

    /** A warning that stands alone. */
    void warn(@Nullable CellAddress address, String message) {
        addGroup("").listed.add(new Finding(address, message));
    }

    void warn(WarningKind kind, @Nullable CellAddress address, Supplier<String> message) {
        warn(kind.about(), address, message);
    }

    /** A warning that joins the earlier ones on its topic. The message is only made if it is listed. */
    void warn(WarningKind.Topic topic, @Nullable CellAddress address, Supplier<String> message) {
        Group group = byTopic.computeIfAbsent(topic, key -> addGroup(key.kind().plural()));
        if (group.listed.size() < MOST_OF_A_TOPIC) {
            group.listed.add(new Finding(address, message.get()));
        } else {
            group.unlisted++;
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
            throw new Refusal(all, misunderstood ? columns.get() : List.of());
        }
    }

    List<Finding> warnings() {
        List<Finding> all = new ArrayList<>();
        for (Group group : groups) {
            all.addAll(group.listed);
            if (group.unlisted > 0) {
                all.add(new Finding(null, "And " + Display.count(group.unlisted) + " more " + group.plural + "."));
            }
        }
        return all;
    }

    private Group addGroup(String plural) {
        Group group = new Group(plural);
        groups.add(group);
        return group;
    }
}

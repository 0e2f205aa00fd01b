package holdback.samples;

import holdback.job.Pipeline;
import holdback.planning.Plan;
import holdback.planning.Planner;
import holdback.planning.Progress;
import holdback.workbook.Setting;
import holdback.workbook.write.InputDraft;
import holdback.workbook.write.InputWorkbook;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A lesson's workbook, with questions whose answers come from planning that very workbook. */
final class Exercise {
    private final InputDraft draft;
    private final List<String> paragraphs = new ArrayList<>();
    private final List<InputDraft.Entry> questions = new ArrayList<>();
    private String conclusion = "";

    Exercise(InputDraft draft) {
        this.draft = draft;
    }

    Exercise paragraph(String paragraph) {
        paragraphs.add(paragraph);
        return this;
    }

    Exercise ask(String question, Object answer) {
        Object rounded = answer instanceof Double number
                ? Math.abs(number) >= 1000 ? Math.rint(number) : ApparelGenerator.cents(number)
                : answer;
        questions.add(new InputDraft.Entry(false, (questions.size() + 1) + ". " + question, rounded));
        return this;
    }

    Exercise conclude(String lesson) {
        conclusion = lesson;
        return this;
    }

    Plan plan() {
        return planAfter(unchanged -> {});
    }

    /** The plan that a trainee gets after making this change. */
    Plan planAfter(Consumer<InputDraft> change) {
        InputDraft changed = draft.copy();
        change.accept(changed);
        return new Planner(Pipeline.read(InputWorkbook.write(changed)).request(), Progress.SILENT).plan();
    }

    Plan planWith(Setting setting, Object value) {
        return planAfter(changed -> changed.set(setting, value));
    }

    List<InputDraft.Entry> key() {
        List<InputDraft.Entry> key = new ArrayList<>(questions);
        key.add(InputDraft.Entry.text(conclusion));
        return key;
    }

    byte[] workbook(String title, boolean withKey) {
        List<InputDraft.Entry> entries = new ArrayList<>();
        paragraphs.forEach(paragraph -> entries.add(InputDraft.Entry.text(paragraph)));
        entries.add(InputDraft.Entry.heading("Questions"));
        questions.forEach(question -> entries.add(InputDraft.Entry.text(question.text())));
        if (withKey) {
            entries.add(InputDraft.Entry.heading("Answer key"));
            entries.addAll(key());
        }
        return InputWorkbook.write(draft.copy().page(new InputDraft.Page("Lesson", title, entries)));
    }
}

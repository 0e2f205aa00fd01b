package holdback.samples;

import holdback.planning.Plan;
import holdback.planning.Planner;
import holdback.planning.Progress;
import holdback.workbook.Setting;
import holdback.workbook.file.Book;
import holdback.workbook.read.BriefReader;
import holdback.workbook.write.Draft;
import holdback.workbook.write.InputBook;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A lesson's workbook, with questions whose answers come from planning that very workbook. */
final class Exercise {
    private final Draft draft;
    private final List<String> story = new ArrayList<>();
    private final List<Draft.Entry> questions = new ArrayList<>();
    private String moral = "";

    Exercise(Draft draft) {
        this.draft = draft;
    }

    Exercise tell(String paragraph) {
        story.add(paragraph);
        return this;
    }

    Exercise ask(String question, Object answer) {
        Object rounded = answer instanceof Double number
                ? Math.abs(number) >= 1000 ? Math.rint(number) : Apparel.cents(number)
                : answer;
        questions.add(new Draft.Entry(false, (questions.size() + 1) + ". " + question, rounded));
        return this;
    }

    Exercise conclude(String lesson) {
        moral = lesson;
        return this;
    }

    Plan plan() {
        return planAfter(unchanged -> {});
    }

    /** The plan that a trainee gets after making this change. */
    Plan planAfter(Consumer<Draft> change) {
        Draft changed = draft.copy();
        change.accept(changed);
        return new Planner(BriefReader.read(Book.open(InputBook.write(changed))).request(), Progress.SILENT).plan();
    }

    Plan planWith(Setting setting, Object value) {
        return planAfter(changed -> changed.set(setting, value));
    }

    List<Draft.Entry> key() {
        List<Draft.Entry> key = new ArrayList<>(questions);
        key.add(Draft.Entry.text(moral));
        return key;
    }

    byte[] workbook(String title, boolean withKey) {
        List<Draft.Entry> entries = new ArrayList<>();
        story.forEach(paragraph -> entries.add(Draft.Entry.text(paragraph)));
        entries.add(Draft.Entry.heading("Questions"));
        questions.forEach(question -> entries.add(Draft.Entry.text(question.text())));
        if (withKey) {
            entries.add(Draft.Entry.heading("Answer key"));
            entries.addAll(key());
        }
        return InputBook.write(draft.copy().page(new Draft.Page("Lesson", title, entries)));
    }
}

package holdback.json;

import holdback.model.Stage;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The name of a {@link Stage} in the JSON, and the keys that only that stage has. */
record StageKeys(String name, List<Key<Plan>> totals, List<Key<PlanLine>> products) {
    record Key<T>(String name, ToDoubleFunction<T> value) {}

    private static final StageKeys FIRST = new StageKeys("first", List.of(), List.of());

    private static final StageKeys SECOND = new StageKeys(
            "second",
            List.of(new Key<>("secondSpend", Plan::secondSpend)),
            List.of(
                    new Key<>("updatedForecast", PlanLine::forecast),
                    new Key<>("updatedSd", PlanLine::sd),
                    new Key<>("secondOrder", PlanLine::secondOrder)));

    static StageKeys of(Stage stage) {
        return stage.match(first -> FIRST, second -> SECOND);
    }
}

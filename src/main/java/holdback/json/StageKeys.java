package holdback.json;

import holdback.planning.InSeason;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The name of a {@link Stage} in the JSON, and the keys that only that stage has. */
record StageKeys(String name, List<Key<Plan>> totals, List<Key<PlanLine>> products) {
    record Key<T>(String name, ToDoubleFunction<T> value) {}

    static StageKeys of(Plan plan) {
        boolean calendar = plan.assortment().calendar().isPresent();
        return plan.stage()
                .match(
                        first -> new StageKeys(
                                "first",
                                calendar ? List.of(new Key<>("reorderWeek", Plan::reorderWeek)) : List.of(),
                                List.of()),
                        second -> second(calendar, second.toDate().isPresent()));
    }

    private static StageKeys second(boolean calendar, boolean selling) {
        List<Key<Plan>> totals = new ArrayList<>(List.of(new Key<>("secondSpend", Plan::secondSpend)));
        List<Key<PlanLine>> products = new ArrayList<>(List.of(
                new Key<>("updatedForecast", PlanLine::forecast),
                new Key<>("updatedSd", PlanLine::sd),
                new Key<>("secondOrder", PlanLine::secondOrder)));
        if (selling) {
            products.addAll(List.of(inSeason("soldToDate", InSeason::sold), inSeason("stock", InSeason::stock)));
        }
        if (calendar) {
            totals.add(new Key<>("week", Plan::reorderWeek));
            products.addAll(List.of(
                    inSeason("onOrder", InSeason::onOrder),
                    inSeason("stockAtArrival", InSeason::stockAtArrival),
                    inSeason("lostWhileWaiting", InSeason::lostWhileWaiting)));
        }
        return new StageKeys("second", totals, products);
    }

    private static Key<PlanLine> inSeason(String name, ToDoubleFunction<InSeason> figure) {
        return new Key<>(name, line -> figure.applyAsDouble(line.inSeason().orElseThrow()));
    }
}

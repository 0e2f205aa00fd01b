package holdback.planning;

import holdback.forecast.DemandDistribution;
import holdback.model.SeasonCalendar;
import holdback.model.SeasonToDate;

/**
 * Where one product stands today, and what to expect while a reorder is on its way. All are in units but {@code paid}.
 *
 * @param missed an estimate of the demand so far that found no stock
 * @param stockAtArrival what is expected to be left when an order placed today lands
 * @param paid the cost of its orders so far
 */
public record InSeason(
        double sold,
        double missed,
        double stock,
        double onOrder,
        double stockAtArrival,
        double lostWhileWaiting,
        double paid) {

    static InSeason of(StageProblem problem, SeasonToDate toDate, int product) {
        SeasonToDate.Position position = toDate.products().get(product);
        DemandDistribution demand = problem.demandModel().distribution(product);
        double lost = problem.request().supply(product).lostWhileWaiting(demand::lostSales);
        double atArrival = problem.assortment()
                .calendar()
                .map(calendar -> {
                    SeasonCalendar.Timing timing = calendar.timing(product);
                    int today = toDate.week().orElseThrow();
                    double arriving = position.onOrder().stream()
                            .filter(delivery -> delivery.week() <= today + timing.leadTime() + 1)
                            .mapToDouble(SeasonToDate.Delivery::units)
                            .sum();
                    return Math.max(0, position.stock() + arriving - timing.waitShare(today) * demand.sales(0) + lost);
                })
                .orElse(position.stock());
        return new InSeason(
                position.sold(),
                problem.demandModel().missed(product),
                position.stock(),
                position.unitsOnOrder(),
                atArrival,
                lost,
                position.paid());
    }
}

package holdback.planning;

import holdback.model.Demand;

/** An input that the tornado lowers and raises. */
enum TornadoInput {
    PRICE("Price"),
    FIRST_COST("First cost"),
    SECOND_COST("Second cost"),
    SALVAGE("Salvage"),
    FORECAST("Forecast"),
    FORECAST_SD("Forecast SD"),
    DEMAND_SD("Demand SD");

    private final String label;

    TornadoInput(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    /**
     * The problem with this input scaled for every product. A factor above 1 raises a negative salvage too, and a Signal
     * SD that equals the Demand SD moves with it.
     */
    StageProblem scaled(StageProblem problem, double factor) {
        return switch (this) {
            case PRICE -> InputChanges.price(problem, e -> e.price() * factor);
            case FIRST_COST -> InputChanges.firstCost(problem, e -> e.firstCost() * factor);
            case SECOND_COST -> InputChanges.secondCost(problem, e -> e.secondCost() * factor);
            case SALVAGE -> InputChanges.salvage(problem, e -> e.salvage() + (factor - 1) * Math.abs(e.salvage()));
            case FORECAST ->
                InputChanges.demand(
                        problem, d -> new Demand(d.forecast() * factor, d.forecastSd(), d.demandSd(), d.signalSd()));
            case FORECAST_SD ->
                InputChanges.demand(
                        problem, d -> new Demand(d.forecast(), d.forecastSd() * factor, d.demandSd(), d.signalSd()));
            case DEMAND_SD ->
                InputChanges.demand(
                        problem,
                        d -> new Demand(
                                d.forecast(),
                                d.forecastSd(),
                                d.demandSd() * factor,
                                d.signalSd() * (d.signalSd() == d.demandSd() ? factor : 1)));
        };
    }
}

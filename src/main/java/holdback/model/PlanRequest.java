package holdback.model;

import java.util.Optional;

/** What a workbook asks for: a first order or, once there are signals, a second. */
public record PlanRequest(Assortment assortment, Optional<Signals> signals, Optional<double[]> myOrder) {
    public static PlanRequest of(Assortment assortment) {
        return new PlanRequest(assortment, Optional.empty(), Optional.empty());
    }
}

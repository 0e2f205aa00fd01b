package holdback.model;

import java.util.Optional;

/** What a workbook asks for: a first order or, once there are signals, a second. */
public record Brief(Assortment assortment, Optional<Signals> signals, Optional<double[]> myOrder) {
    public static Brief of(Assortment assortment) {
        return new Brief(assortment, Optional.empty(), Optional.empty());
    }
}

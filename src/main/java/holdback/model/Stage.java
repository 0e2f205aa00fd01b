package holdback.model;

import java.util.Optional;

/** Where in the season the planner stands, and what is known only at that point. */
public sealed interface Stage {
    /** Before any signal. {@code myOrder} is the planner's own first order, to be valued against the plan. */
    record FirstOrder(Optional<double[]> myOrder) implements Stage {}

    /** The first order is placed, and signals are in. */
    record SecondOrder(Signals signals) implements Stage {}
}

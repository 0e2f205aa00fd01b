package holdback.model;

import java.util.Optional;

/** What a workbook asks for: the order to place at this stage of the season. */
public record PlanRequest(Assortment assortment, Stage stage) {
    public static PlanRequest of(Assortment assortment) {
        return new PlanRequest(assortment, new Stage.FirstOrder(Optional.empty()));
    }

    /** The terms of the order to place now, for the product at this position. */
    public OrderTerms terms(int product) {
        return stage.terms(assortment.products().get(product), product);
    }
}

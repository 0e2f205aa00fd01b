package holdback.workbook;

/** A main budget that was tried in place of the one typed, and the cell of the typed one. */
public record BudgetOverride(CellAddress cell, double amount) {}

package holdback.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.model.Assortment;
import holdback.model.UnitEconomics;
import holdback.solver.Scorer;
import java.util.Arrays;
import java.util.Optional;

/** The scenario linear program, with each product's expected takings in linear pieces. It is lent Holdback's scenarios. */
record LinearProgram(String engine) implements Peer {
    private static final long MOST_VARIABLES = 3_000_000;

    @Override
    public String name() {
        return "LP, OR-Tools " + engine;
    }

    @Override
    public Optional<Run> run(Assortment assortment, int demandFactor) {
        int count = 16 << demandFactor;
        int pieces = 6 + 2 * demandFactor;
        Loader.loadNativeLibraries();
        MPSolver solver =
                (long) assortment.size() * count * pieces > MOST_VARIABLES ? null : MPSolver.createSolver(engine);
        if (solver == null) {
            return Optional.empty();
        }
        long started = System.nanoTime();
        Scorer scorer = new Scorer(assortment, count, 7);
        MPVariable[] first = solver.makeNumVarArray(assortment.size(), 0, MPSolver.infinity());
        solver.objective().setMaximization();
        for (float[] z : scorer.z()) {
            MPConstraint budget = solver.makeConstraint(0, assortment.totalBudget());
            for (int i = 0; i < first.length; i++) {
                UnitEconomics economics = assortment.products().get(i).economics();
                MPVariable second = solver.makeNumVar(0, MPSolver.infinity(), "");
                solver.objective().setCoefficient(first[i], -economics.firstCost() * count);
                solver.objective().setCoefficient(second, -economics.secondCost());
                budget.setCoefficient(first[i], economics.firstCost());
                budget.setCoefficient(second, economics.secondCost());
                MPConstraint stock = solver.makeConstraint(0, 0);
                stock.setCoefficient(first[i], -1);
                stock.setCoefficient(second, -1);
                addPieces(solver, stock, economics, scorer.distribution(i), z[i], pieces);
            }
        }
        if (engine.startsWith("HIGHS")) {
            solver.setSolverSpecificParametersAsString("output_flag=false");
        }
        solver.setTimeLimit((long) (1000 * Math.max(0.001, LIMIT_SECONDS - Peer.secondsSince(started))));
        Optional<Run> run = solved(solver)
                ? Optional.of(new Run(
                        count + " scenarios, " + pieces + " pieces",
                        Peer.secondsSince(started),
                        Arrays.stream(first)
                                .mapToDouble(MPVariable::solutionValue)
                                .toArray()))
                : Optional.empty();
        solver.delete();
        return run;
    }

    /** When HiGHS runs out of time, it reports a status that the Java wrapper does not know. */
    private static boolean solved(MPSolver solver) {
        try {
            return solver.solve() == MPSolver.ResultStatus.OPTIMAL;
        } catch (IllegalArgumentException outOfTime) {
            return false;
        }
    }

    /** The k-th piece is stock that sells in all but k of the equally likely demands. */
    private static void addPieces(
            MPSolver solver,
            MPConstraint stock,
            UnitEconomics economics,
            DemandDistribution distribution,
            double z,
            int pieces) {
        double from = 0;
        for (int k = 0; k <= pieces; k++) {
            double to = k == pieces
                    ? MPSolver.infinity()
                    : Math.max(
                            0,
                            distribution.updatedMean(z)
                                    + distribution.residualSd() * Normal.quantile((k + 0.5) / pieces));
            MPVariable piece = solver.makeNumVar(0, to - from, "");
            stock.setCoefficient(piece, 1);
            solver.objective().setCoefficient(piece, economics.saleValue() - economics.mismatchCost() * k / pieces);
            from = to;
        }
    }
}

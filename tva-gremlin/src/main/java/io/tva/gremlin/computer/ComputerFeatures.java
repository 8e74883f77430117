package io.tva.gremlin.computer;

import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;

/** What a {@link TvaGraphComputer} supports. It is public because TinkerPop reads features by reflection. */
public final class ComputerFeatures implements GraphComputer.Features {
    private final boolean mayWrite;

    ComputerFeatures(boolean mayWrite) {
        this.mayWrite = mayWrite;
    }

    static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    @Override
    public int getMaxWorkers() {
        return cores();
    }

    @Override
    public boolean supportsResultGraphPersistCombination(
            GraphComputer.ResultGraph resultGraph, GraphComputer.Persist persist) {
        return mayWrite || resultGraph == GraphComputer.ResultGraph.NEW || persist == GraphComputer.Persist.NOTHING;
    }

    @Override
    public boolean supportsVertexAddition() {
        return false;
    }

    @Override
    public boolean supportsVertexRemoval() {
        return false;
    }

    @Override
    public boolean supportsVertexPropertyRemoval() {
        return false;
    }

    @Override
    public boolean supportsEdgeAddition() {
        return false;
    }

    @Override
    public boolean supportsEdgeRemoval() {
        return false;
    }

    @Override
    public boolean supportsEdgePropertyAddition() {
        return false;
    }

    @Override
    public boolean supportsEdgePropertyRemoval() {
        return false;
    }
}

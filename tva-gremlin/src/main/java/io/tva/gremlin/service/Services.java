package io.tva.gremlin.service;

import io.tva.gremlin.step.MakesViews;
import io.tva.gremlin.view.Writes;
import java.util.Arrays;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;

/** All of TVA's services. They hold no state, so graphs share them. */
public final class Services {
    private Services() {}

    public static ServiceRegistry newRegistry() {
        ServiceRegistry registry = new ServiceRegistry();
        TimeTravel.ALL.forEach(registry::registerService);
        Analytics.ALL.forEach(registry::registerService);
        registry.registerService(OverTime.INSTANCE);
        registry.registerService(new ReachService());
        History.ALL.forEach(registry::registerService);
        IndexServices.ALL.forEach(registry::registerService);
        registry.registerService(new RestoreService());
        TagServices.ALL.forEach(registry::registerService);
        registry.registerService(new Status());
        return registry;
    }

    /** Whether a step calls a service whose results hold times. */
    public static boolean givesTimes(Step<?, ?> step) {
        return step instanceof MakesViews
                || (step instanceof CallStepContract<?, ?> call
                        && Arrays.asList(
                                        History.CHANGES,
                                        History.COMMITS,
                                        ReachService.NAME,
                                        Status.NAME,
                                        TagServices.LIST)
                                .contains(call.getServiceName()));
    }

    /** Whether a step changes the graph. */
    public static boolean writes(Step<?, ?> step) {
        return Writes.isWrite(step);
    }
}

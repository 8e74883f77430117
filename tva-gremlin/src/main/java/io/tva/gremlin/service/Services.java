package io.tva.gremlin.service;

import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;

/** All of TVA's services. They hold no state, so graphs share them. */
public final class Services {
    private Services() {}

    public static ServiceRegistry newRegistry() {
        ServiceRegistry registry = new ServiceRegistry();
        TimeTravel.ALL.forEach(registry::registerService);
        return registry;
    }
}

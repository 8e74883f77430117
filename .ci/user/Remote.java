import io.tva.gremlin.dsl.TvaTraversalSource;
import java.net.URI;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;

/** Queries the server at a URL through TinkerPop's driver, with the driver's default settings. */
public class Remote {
    public static void main(String[] args) throws Exception {
        URI server = URI.create(args[0]);
        Cluster cluster = Cluster.build(server.getHost()).port(server.getPort()).create();
        try (TvaTraversalSource g = AnonymousTraversalSource.traversal(TvaTraversalSource.class)
                .with(DriverRemoteConnection.using(cluster, "g"))) {
            Object first = g.asOf(10).V("tea").values("price").next();
            System.out.println(first + " " + g.V("tea").history().values("price").toList());
        } finally {
            // Its threads would keep the JVM running.
            cluster.close();
        }
    }
}

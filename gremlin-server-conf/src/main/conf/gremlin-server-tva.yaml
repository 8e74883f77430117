# For the stock Gremlin Server distribution, with TVA's jars in its lib folder.
host: 127.0.0.1
port: 8182
evaluationTimeout: 30000
graphs: {graph: conf/tva.properties}
graphManager: io.tva.server.TvaGraphManager
channelizer: io.tva.server.TvaChannelizer
scriptEngines: {gremlin-lang: {}}
metrics:
  jmxReporter: {enabled: true}

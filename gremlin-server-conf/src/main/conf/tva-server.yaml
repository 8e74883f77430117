# What tva serve uses when it is given no --config. Any of Gremlin Server's settings may be added.
host: 127.0.0.1
port: 8182
evaluationTimeout: 30000
gremlinPool: 16
metrics:
  jmxReporter: {enabled: true}

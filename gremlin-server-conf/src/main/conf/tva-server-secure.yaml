# TLS and passwords, for tva serve --config. Paths are relative to the working directory.
host: 127.0.0.1
port: 8182
evaluationTimeout: 30000
gremlinPool: 16
metrics:
  jmxReporter: {enabled: true}
ssl:
  enabled: true
  sslEnabledProtocols: [TLSv1.3, TLSv1.2]
  keyStore: server.p12
  keyStoreType: PKCS12
  keyStorePassword: "${env:TVA_KEYSTORE_PASSWORD}"
authentication:
  authenticator: io.tva.server.PasswordAuthenticator
  config: {users: users.txt}

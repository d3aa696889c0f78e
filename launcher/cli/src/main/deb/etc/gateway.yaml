# What the gaugeway service runs. It applies a change when you save this file.
# The guide: /usr/share/gaugeway/docs/guides/ship-a-gateway.md
# As shipped it touches no hardware, and listens only on loopback.

# Paths are relative to this file. There are examples in /usr/share/gaugeway/packs.
packs: [packs/simulated.yaml]

# The service may keep files nowhere else.
state: /var/lib/gaugeway

# A part's jar that you copy into this folder is installed.
deploy: deploy

outputs:
  http: {port: 8080}
  # mqtt: {url: mqtt://localhost}
  # nut: {port: 3493}
  # modbus: {port: 1502}

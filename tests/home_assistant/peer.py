"""The real Home Assistant, with nothing but its MQTT integration. It opens no port.

Run it with its folder, and the port and password of a broker on this computer. It answers each line
of JSON on its input: [] lists the entities, and [domain, service, data] calls a service first.
"""

import asyncio
import json
import logging
import sys
from pathlib import Path

from homeassistant import bootstrap, loader
from homeassistant.config_entries import ConfigEntries, ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry, entity_registry
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict


async def start(folder, port, password):
    configuration = load_yaml_dict(Path(folder, "configuration.yaml"))
    hass = HomeAssistant(folder)
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = ConfigEntries(hass, {})
    await bootstrap.async_load_base_functionality(hass)
    hass.config.components.update(["http", "file_upload", "repairs", "websocket_api"])
    await async_setup_component(hass, "homeassistant", {})
    login = {"broker": "127.0.0.1", "port": int(port), "username": "sign", "password": password}
    await hass.config_entries.async_add(
        ConfigEntry(
            domain="mqtt", title="Broker", data=login, options={}, source="user", version=1, minor_version=2,
            unique_id=None, discovery_keys={}, subentries_data=None,
        )
    )
    await async_setup_component(hass, "automation", configuration)
    await hass.async_start()
    return hass


def entities(hass):
    found = {}
    for entry in entity_registry.async_get(hass).entities.values():
        state = hass.states.get(entry.entity_id)
        if state and entry.platform == "mqtt":
            device = device_registry.async_get(hass).async_get(entry.device_id)
            found[entry.entity_id] = {"state": state.state, "device": device.name, **state.attributes}
    return found


async def main():
    logging.basicConfig(level=logging.WARNING)
    hass = await start(*sys.argv[1:])
    while line := await asyncio.to_thread(sys.stdin.readline):
        if call := json.loads(line):
            await hass.services.async_call(*call, blocking=True)
        print(json.dumps(entities(hass), default=str), flush=True)
    await hass.async_stop()


asyncio.run(main())

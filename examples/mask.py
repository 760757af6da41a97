"""Masks a prompt and unmasks a reply, with the standard library alone: python3 examples/mask.py [URL]"""
import json
import os
import sys
import urllib.error
import urllib.request

URL = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8484"


def call(route: str, body: dict) -> dict:
    headers = {"Content-Type": "application/json"}
    if "API_KEY" in os.environ:
        headers["Authorization"] = f"Bearer {os.environ['API_KEY']}"
    request = urllib.request.Request(URL + route, json.dumps(body).encode(), headers)
    try:
        with urllib.request.urlopen(request, timeout=10) as response:
            return json.load(response)
    except urllib.error.HTTPError as error:
        sys.exit(json.load(error)["error"]["message"])
    except urllib.error.URLError:
        sys.exit(f"Cloakroom does not answer at {URL}. Start it with: npm start")


masked = call("/mask", {"text": "I am Priya Nair, priya@example.com"})
print("The model reads:", masked["text"])

reply = "Thanks, [PERSON_1]! We will write to [EMAIL_ADDRESS_1]."  # Ask your model here.
print("Your user reads:", call("/unmask", {"sessionId": masked["sessionId"], "text": reply})["text"])

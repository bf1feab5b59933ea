"""An action host in Python, with one action: count-words. See ../custom-actions.md."""

import json
import sys
import traceback


def send(**message):
    print(json.dumps({"jsonrpc": "2.0", **message}), flush=True)


def ask(method, **params):
    """Calls back into Rehearse and waits for the answer."""
    send(id="ask", method=method, params=params)
    answer = json.loads(sys.stdin.buffer.readline())
    if "error" in answer:
        raise RuntimeError(answer["error"]["message"])
    return answer["result"]


def count_words(params):
    count = len(ask("text", target=params["in"]).split())
    send(method="log", params={"text": f"{count} words"})
    ask("setVariable", name="WORDS", value=count)
    if count > int(params["most"]):
        raise ValueError(f"There are {count} words, and at most {params['most']} are allowed.")


ACTIONS = {"count-words": count_words}

for line in sys.stdin.buffer:
    request = json.loads(line)
    try:
        if request["method"] == "initialize":
            send(id=request["id"], result={"protocol": 1, "actions": list(ACTIONS)})
        else:
            ACTIONS[request["params"]["action"]](request["params"]["params"])
            send(id=request["id"], result={"status": "pass"})
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        data = {"file": place.filename, "line": place.lineno}
        send(id=request["id"], error={"code": 1, "message": str(error), "data": data})

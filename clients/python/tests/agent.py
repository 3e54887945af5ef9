"""Calls each URL that it reads from stdin with one library, and prints how the call ended."""

import asyncio
import importlib
import os
import sys

import failmemory

# LiteLLM would fetch its list of prices, and boto3 look for settings in the home folder.
os.environ.update(LITELLM_LOCAL_MODEL_COST_MAP="True", AWS_EC2_METADATA_DISABLED="true")
os.environ.update(AWS_CONFIG_FILE=os.devnull, AWS_SHARED_CREDENTIALS_FILE=os.devnull)
failmemory.install()
library = importlib.import_module(sys.argv[1])
library.suppress_debug_info = True
MESSAGES = [{"role": "user", "content": "Hello"}]
KEY = "made-up-key"
loop = asyncio.new_event_loop()


def call(url):
    base, _, model = url.rpartition("/")
    if library.__name__ == "openai":
        client = library.OpenAI(base_url=base, api_key=KEY)
        return client.chat.completions.create(model=model, messages=MESSAGES).id
    if library.__name__ == "anthropic":
        client = library.Anthropic(base_url=base, api_key=KEY)
        return client.messages.create(model=model, messages=MESSAGES, max_tokens=9).id
    if library.__name__ == "litellm":
        asking = library.acompletion(f"openai/{model}", MESSAGES, api_base=base, api_key=KEY)
        return loop.run_until_complete(asking).id
    if library.__name__ == "boto3":
        keys = {"aws_access_key_id": "MADEUP", "aws_secret_access_key": KEY}
        client = library.client("dynamodb", "eu-west-1", endpoint_url=base, **keys)
        return client.describe_table(TableName=model)["Table"]["TableId"]
    response = library.get(url)
    response.raise_for_status()
    return response.json()["id"]


def code_of(error):
    if library.__name__ == "boto3":
        return error.response["Error"]["Code"]
    if library.__name__ == "litellm":
        return error.__context__.body["code"]
    return error.response.json()["error"]["code"]


for line in sys.stdin:
    try:
        print(call(line.strip()), flush=True)
    except Exception as error:
        print(type(error).__name__, code_of(error), flush=True)

"""A platform on loopback.

The lti1p3platform package makes its login requests, launches and access tokens, and checks our
assertions, Deep Linking answers and service calls. The pages, Dynamic Registration and the
gradebook's rules are written here, to behave as Moodle's mod/lti does.
"""

import html
import json
import secrets
import threading
from datetime import datetime
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlencode, urlsplit

from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.membership import Context
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService, NamesRoleProvisioningService
from pylti1p3.dynamic_registration import generate_key_pair

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
INSTRUCTOR = "http://purl.imsglobal.org/vocab/lis/v2/membership#Instructor"
LEARNER = "http://purl.imsglobal.org/vocab/lis/v2/membership#Learner"
CLIENT, DEPLOYMENT = "client-1", "7"


@cache
def key_pair(number):
    return generate_key_pair(2048)


def concrete(base, **methods):
    made = type(base.__name__, (base,), methods)
    made.__abstractmethods__ = frozenset()
    return made


def posting(address, fields):
    boxes = "".join(
        f'<input type="hidden" name="{name}" value="{html.escape(value)}">'
        for name, value in fields.items()
    )
    form = f'<form method="post" action="{html.escape(address)}">{boxes}</form>'
    return form + "<script>document.forms[0].submit()</script>"


class Moodle:
    def __init__(self):
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.server.moodle = self
        # The site under test is on localhost, so a browser takes the two for different sites.
        self.url = f"http://127.0.0.1:{self.server.server_port}"
        self.tool, self.tool_keys, self.key = "http://testserver", None, 0
        self.requests, self.scores, self.items, self.members, self.columns = [], [], [], [], []
        self.grades, self.stamps, self.visits, self.faults = {}, {}, {}, {}
        self.registered, self.configuration = None, {}
        self.next_link = '<{}>; rel="next"'
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        self.server.shutdown()
        self.server.server_close()

    def settings(self):
        return {
            "issuer": self.url,
            "client_id": CLIENT,
            "deployment_ids": DEPLOYMENT,
            "keys_url": f"{self.url}/certs",
            "token_url": f"{self.url}/token",
            "login_url": f"{self.url}/auth",
        }

    @property
    def config(self):
        private, public = key_pair(self.key)
        own = Registration().set_iss(self.url).set_client_id(CLIENT).set_deployment_id(DEPLOYMENT)
        own.set_platform_private_key(private).set_platform_public_key(public)
        own.set_oidc_login_url(f"{self.tool}/lti/login/").set_launch_url(f"{self.tool}/lti/launch/")
        own.set_deeplink_launch_url(f"{self.tool}/lti/launch/")
        own.set_tool_key_set_url(f"{self.tool}/lti/jwks/").set_tool_key_set(self.tool_keys)
        config = concrete(LTI1P3PlatformConfAbstract)()
        config._registration = own
        return config

    def login_address(self, user, role=LEARNER, **visit):
        hint = secrets.token_hex(8)
        self.visits[hint] = {"user": user, "role": role, **visit}
        login = concrete(OIDCLoginAbstract, _lti_message_hint=hint)(None, self.config)
        return login.prepare_preflight_url(user)

    def authorise(self, query):
        """The fields that the browser posts to the tool. A hint works once."""
        visit = self.visits.pop(query["lti_message_hint"])
        assert (query["scope"], query["response_type"]) == ("openid", "id_token")
        assert (query["response_mode"], query["prompt"]) == ("form_post", "none")
        assert query["login_hint"] == visit["user"]
        assert query["redirect_uri"] == f"{self.tool}/lti/launch/"
        launcher = concrete(LTIAdvantageMessageLaunchAbstract, render_launch_form=lambda _, it: it)
        launch = launcher(SimpleNamespace(get_data=query), self.config)
        launch.set_id_token_expiration(visit.get("lifetime", 60))
        launch.set_user_data(visit["user"], [visit["role"]])
        launch.set_launch_context_claim(visit.get("course", "2"), context_title="Machine elements")
        launch.set_nrps(f"{self.url}/members")
        if visit.get("choosing"):
            launch.set_dl(f"{self.url}/return", extra_data="opaque")
        else:
            resource = visit.get("resource", "1")
            launch.set_resource_link_claim(resource, title=f"Activity {resource}")
            launch.set_custom_parameters_claim(visit.get("custom", {}))
            launch.set_ags(f"{self.url}/items", f"{self.url}/items/{resource}?type_id=7")
        launch.set_extra_claims(
            {
                "given_name": "Person",
                "family_name": visit["user"],
                CLAIM + "launch_presentation": {"locale": visit.get("locale", "en")},
            }
            | visit.get("claims", {})
        )
        answer = launch.lti_launch()
        return {name: answer[name] for name in ("state", "id_token")}

    def answer(self, request):
        """The status, body and headers."""
        path, query = request.path, request.get_data
        fault = self.faults.get(path.split("/")[1])
        if failed := fault() if callable(fault) else fault:
            return failed
        if path.endswith("/scores"):
            return self._score(request)
        match path:
            case "/certs":
                return 200, self.config.get_jwks(), {}
            case "/token":
                return 200, self.config.get_access_token(request.form_data), {}
            case "/auth":
                return 200, posting(query["redirect_uri"], self.authorise(query)), {}
            case "/members":
                return self._members(request)
            case "/items" if request.method == "POST":
                self.columns.append(request.json | {"id": f"{self.url}/items/made?type_id=7"})
                return 201, self.columns[-1], {}
            case "/items":
                page = int(query.get("page", 0))
                return 200, self.columns[page : page + 1], self._more(path, page, self.columns, 1)
            case "/return":
                self.items += self.config.validate_deeplinking_resp(request.form_data)
                return 200, "<script>parent.processContentItemReturnData()</script>", {}
            case "/openid":
                return 200, self._openid(), {}
            case "/registration":
                assert request.headers["Authorization"] == "Bearer one-time"
                self.registered = request.json
                tool = request.json[TOOL] | {"deployment_id": DEPLOYMENT}
                return 200, request.json | {"client_id": CLIENT, TOOL: tool}, {}
            case "/post":
                address = urlsplit(query["to"])
                fields = dict(parse_qsl(address.query))
                return 200, posting(address._replace(query="").geturl(), fields), {}
            case "/page":
                return 200, PAGE.replace("SOURCE", html.escape(query["frame"])), {}
        return 404, "", {}

    def framing(self, address):
        return f"{self.url}/page?{urlencode({'frame': address})}"

    def posting(self, address):
        return f"{self.url}/post?{urlencode({'to': address})}"

    def _openid(self):
        return {
            "issuer": self.url,
            "token_endpoint": f"{self.url}/token",
            "jwks_uri": f"{self.url}/certs",
            "authorization_endpoint": f"{self.url}/auth",
            "registration_endpoint": f"{self.url}/registration",
            "https://purl.imsglobal.org/spec/lti-platform-configuration": {},
        } | self.configuration

    def _score(self, request):
        def update(_service, column, score):
            where = (column, score["userId"])
            second = int(datetime.fromisoformat(score["timestamp"]).timestamp())
            if self.stamps.get(where, 0) >= second:
                return UpdateScoreStatus.OLD_TIMESTAMP
            is_graded = score["gradingProgress"] == "FullyGraded"
            self.stamps[where] = second
            self.grades[where] = score.get("scoreGiven") if is_graded else None
            self.scores.append(score)
            return UpdateScoreStatus.SUCCESS

        assert request.headers["Content-Type"] == "application/vnd.ims.lis.v1.score+json"
        assert request.get_data == {"type_id": "7"}
        service = concrete(AssignmentsGradesService, update_score=update)(request, self.config, "")
        column = request.path.split("/")[2]
        return service.handle_resp(service.handle_update_score, line_item_id=column).code, "", {}

    def _members(self, request):
        page = int(request.get_data.get("page", 0))
        service = concrete(
            NamesRoleProvisioningService,
            get_context_by_id=lambda _: Context(id="2", label="ME", title="Machine elements"),
            get_member_data_page=lambda *_, **__: {"content": self.members[2 * page :][:2]},
        )(request, self.config, f"{self.url}/members")
        answer = service.handle_resp(service.handle_get_members)
        return answer.code, answer.result, self._more("/members", page, self.members, 2)

    def _more(self, path, page, entries, size):
        link = self.next_link.format(f"{self.url}{path}?page={page + 1}")
        return {"Link": link} if len(entries) > size * (page + 1) else {}


PAGE = """<title>Course</title><iframe src="SOURCE" width="100%" height="500"></iframe><script>
  function processContentItemReturnData() { document.title = "Chosen"; }
  onmessage = (event) => { document.title = event.data.subject; };
</script>"""


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address, moodle = urlsplit(self.path), self.server.moodle
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        moodle.requests.append(address.path)
        status, body, headers = moodle.answer(
            SimpleNamespace(
                method=self.command,
                path=address.path,
                headers=self.headers,
                get_data=dict(parse_qsl(address.query)),
                form_data=dict(parse_qsl(sent)),
                json=json.loads(sent) if sent.startswith("{") else None,
            )
        )
        content = (body if isinstance(body, str) else json.dumps(body)).encode()
        kind = "text/html" if isinstance(body, str) else "application/json"
        self.send_response(status)
        for name, value in {
            "Content-Type": kind,
            "Content-Length": len(content),
            **headers,
        }.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


class Visitor:
    """A browser in a window of its own, made of a test client."""

    def __init__(self, moodle, client, user, role=LEARNER):
        self.moodle, self.client, self.user, self.role = moodle, client, user, role

    def token(self, **visit):
        address = self.moodle.login_address(self.user, visit.pop("role", self.role), **visit)
        fields = dict(parse_qsl(urlsplit(address).query))
        sent_on = self.client.post("/lti/login/", fields, headers={"Sec-Fetch-Dest": "document"})
        assert sent_on["Location"].startswith(f"{self.moodle.url}/auth?")
        return self.moodle.authorise(dict(parse_qsl(urlsplit(sent_on["Location"]).query)))

    def post(self, fields):
        return self.client.post("/lti/launch/", fields, follow=True)

    def launch(self, **visit):
        return self.post(self.token(**visit))

    def fill(self, page, **fields):
        return self.client.post(page.request["PATH_INFO"], fields, follow=True)

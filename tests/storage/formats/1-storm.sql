-- Written by 1.0.0 in a storm, with made-up prices. Never edit it: every later release must open it.
PRAGMA journal_mode = wal;
PRAGMA application_id = 1450142807;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('1');
CREATE TABLE definitions (
	series VARCHAR NOT NULL,
	model VARCHAR NOT NULL,
	version INTEGER NOT NULL,
	spec VARCHAR NOT NULL,
	first_origin DATE NOT NULL,
	live_from DATE NOT NULL,
	last_origin DATE,
	fitted_on DATE,
	fit JSON,
	PRIMARY KEY (series, model, version)
);
INSERT INTO "definitions" VALUES('wti','garch',1,'{"class": "Garch", "expanding": false, "options": {}, "roll": null, "seasonal": false, "window": 250}','2008-04-29','2008-09-02','2008-09-23','2008-09-23','{"params": {"mu": -0.08464162567392289, "omega": 0.6445411789634133, "alpha[1]": 0.08391697010934815, "beta[1]": 0.7151618082172166, "nu": 6.221438618960143}, "nobs": 250, "loglik": -488.7283324926972, "converged": true, "note": "", "state": {"order": [1, 1], "searched": "2008-08-08"}}');
INSERT INTO "definitions" VALUES('wti','regime',1,'{"class": "Anchored", "expanding": false, "options": {}, "roll": null, "seasonal": false, "window": 250}','2008-04-29','2008-09-02','2008-09-23','2008-09-23','{"params": {"mu": -0.0837669343777378, "omega_1": 0.3422017669480707, "alpha_1": 0.033425268333156954, "beta_1": 0.8, "nu_1": 10.320523099765865, "omega_2": 0.962066471157379, "alpha_2": 0.033425268333156954, "beta_2": 0.8, "nu_2": 10.320523099765865, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}, "nobs": 250, "loglik": -490.8266406522216, "converged": true, "note": "", "state": {"point": [-0.045622403575536, 0.0968943134309429, 0.033425268333156954, 0.8], "hessian": [[350.0462645538451, 39.9935674034351, -13.78210209186988, -2.511319569416834], [39.993567403435115, 676.6504648785664, -155.8830642257803, -21.961461697172002], [-13.78210209186976, -155.88306422578034, 1639.0698151271445, 152.76381311177323], [-2.511319569416814, -21.961461697171988, 152.76381311177323, 14.379954586497194]], "searched": "2008-05-16", "refits": 19}}');
CREATE TABLE deliveries (
	event INTEGER NOT NULL,
	channel VARCHAR NOT NULL,
	status VARCHAR NOT NULL,
	attempts INTEGER NOT NULL,
	retry_at DATETIME,
	sent_at DATETIME,
	error VARCHAR,
	failing_since DATETIME,
	reached JSON,
	PRIMARY KEY (event, channel),
	FOREIGN KEY(event) REFERENCES events (number)
);
INSERT INTO "deliveries" VALUES(1,'hook','pending',1,'2008-09-24 12:00:26.853134',NULL,'HTTP 503 Service Unavailable. It said: down for repair','2008-09-24 12:00:00.000000',NULL);
INSERT INTO "deliveries" VALUES(1,'pager','sent',1,NULL,'2008-09-24 12:00:00.000000',NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(2,'hook','silenced',0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES(2,'pager','silenced',0,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE events (
	number INTEGER NOT NULL,
	id VARCHAR NOT NULL,
	batch VARCHAR NOT NULL,
	series VARCHAR,
	rule VARCHAR NOT NULL,
	kind VARCHAR NOT NULL,
	date DATE NOT NULL,
	value FLOAT,
	created_at DATETIME NOT NULL,
	notice JSON,
	PRIMARY KEY (number),
	UNIQUE (id)
);
INSERT INTO "events" VALUES(1,'evt_d3c9cbfe8d2a456490fe7c1f9a3f7e96','f7389ea2bfdf40dd8a5b35e94384513c','wti','regime','firing','2008-09-15',7.20124203662896200661e-01,'2008-09-24 12:00:00.000000','{"id": "evt_d3c9cbfe8d2a456490fe7c1f9a3f7e96", "kind": "firing", "timestamp": "2008-09-24T12:00:00Z", "series": "wti", "label": "wti", "rule": "regime", "date": "2008-09-15", "value": 0.7201242036628962, "threshold": 0.5, "signal": "regime", "model": "regime", "horizon": 1, "since": "2008-09-15", "peak": 0.7201242036628962, "detail": null, "market": {"series": "wti", "label": "wti", "state": "turbulent", "frequency": "daily", "date": "2008-09-23", "price": 66.43, "change_percent": 7.875933744722301, "regime": 0.8922422265457367, "turbulence": null, "volatility": 51.54298183534555, "normal_volatility": 25.41083311155757, "spell_periods": 24.99999999999998, "forecast": {"model": "garch", "horizon": 1, "volatility": 51.54298183534555}, "leader": null}, "record": {"alerts": 0, "borne_out": 0, "base_rate": 0.08433734939759036, "since": "2008-05-16", "live_alerts": 0, "spells": 0, "spell_periods": null}, "markets": null}');
INSERT INTO "events" VALUES(2,'evt_c32ad9fed44b4e269bdfe705c648cf60','f7389ea2bfdf40dd8a5b35e94384513c','wti','wild','firing','2008-09-23',5.15429818353455502242e+01,'2008-09-24 12:00:00.000000','{"id": "evt_c32ad9fed44b4e269bdfe705c648cf60", "kind": "firing", "timestamp": "2008-09-24T12:00:00Z", "series": "wti", "label": "wti", "rule": "wild", "date": "2008-09-23", "value": 51.54298183534555, "threshold": 50.0, "signal": "volatility", "model": "garch", "horizon": 1, "since": "2008-09-23", "peak": 51.54298183534555, "detail": null, "market": {"series": "wti", "label": "wti", "state": "turbulent", "frequency": "daily", "date": "2008-09-23", "price": 66.43, "change_percent": 7.875933744722301, "regime": 0.8922422265457367, "turbulence": null, "volatility": 51.54298183534555, "normal_volatility": 25.41083311155757, "spell_periods": 24.99999999999998, "forecast": {"model": "garch", "horizon": 1, "volatility": 51.54298183534555}, "leader": null}, "record": {"alerts": 0, "borne_out": 0, "base_rate": 0.08433734939759036, "since": "2008-05-16", "live_alerts": 0, "spells": 0, "spell_periods": null}, "markets": null}');
CREATE TABLE fits (
	series VARCHAR NOT NULL,
	date DATE NOT NULL,
	model VARCHAR NOT NULL,
	definition INTEGER NOT NULL,
	status VARCHAR NOT NULL,
	note VARCHAR NOT NULL,
	fitted_on DATE,
	loglik FLOAT,
	params JSON,
	regimes JSON,
	PRIMARY KEY (series, date, model)
)
 WITHOUT ROWID

;
INSERT INTO "fits" VALUES('wti','2008-05-16','garch',1,'ok','','2008-05-16',-469.002212361357,'{"mu": -0.06362604071493362, "omega": 2.277539812475462, "alpha[1]": 0.10289974809426106, "beta[1]": 0.0, "nu": 15.05399798276307}',NULL);
INSERT INTO "fits" VALUES('wti','2008-05-16','regime',1,'ok','','2008-05-16',-471.250251834761,'{"mu": -0.0681332013992248, "omega_1": 1.8603942314565833, "alpha_1": 0.08927798312377251, "beta_1": 0.0, "nu_1": 19.459778044844853, "omega_2": 4.84993679537545, "alpha_2": 0.08927798312377251, "beta_2": 0.0, "nu_2": 19.459778044844853, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.985108035853022, 0.014891964146977904]}');
INSERT INTO "fits" VALUES('wti','2008-05-19','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-19','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9860888979901907, 0.013911102009809294]}');
INSERT INTO "fits" VALUES('wti','2008-05-20','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-20','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9884234921408057, 0.011576507859194281]}');
INSERT INTO "fits" VALUES('wti','2008-05-21','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-21','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9898018435178579, 0.010198156482142081]}');
INSERT INTO "fits" VALUES('wti','2008-05-22','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-22','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.942642517998028, 0.05735748200197193]}');
INSERT INTO "fits" VALUES('wti','2008-05-23','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-23','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9569922111787927, 0.043007788821207316]}');
INSERT INTO "fits" VALUES('wti','2008-05-26','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-26','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9687769375145888, 0.03122306248541124]}');
INSERT INTO "fits" VALUES('wti','2008-05-27','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-27','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9779652963562173, 0.02203470364378267]}');
INSERT INTO "fits" VALUES('wti','2008-05-28','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-28','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.982663199102736, 0.017336800897264044]}');
INSERT INTO "fits" VALUES('wti','2008-05-29','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-29','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9486080644813939, 0.05139193551860605]}');
INSERT INTO "fits" VALUES('wti','2008-05-30','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-05-30','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9622391821012362, 0.03776081789876382]}');
INSERT INTO "fits" VALUES('wti','2008-06-02','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-02','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9681076457628587, 0.0318923542371414]}');
INSERT INTO "fits" VALUES('wti','2008-06-03','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-03','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9709870352242058, 0.02901296477579414]}');
INSERT INTO "fits" VALUES('wti','2008-06-04','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-04','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9732576878940314, 0.026742312105968585]}');
INSERT INTO "fits" VALUES('wti','2008-06-05','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-05','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9790179751891702, 0.02098202481082977]}');
INSERT INTO "fits" VALUES('wti','2008-06-06','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-06','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9770510035827844, 0.022948996417215536]}');
INSERT INTO "fits" VALUES('wti','2008-06-09','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-09','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9826563989160655, 0.01734360108393456]}');
INSERT INTO "fits" VALUES('wti','2008-06-10','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-10','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9812991428810772, 0.01870085711892281]}');
INSERT INTO "fits" VALUES('wti','2008-06-11','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-11','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.98527306575075, 0.014726934249249975]}');
INSERT INTO "fits" VALUES('wti','2008-06-12','garch',1,'filtered','','2008-05-16',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-12','regime',1,'filtered','','2008-05-16',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9744115369387838, 0.02558846306121617]}');
INSERT INTO "fits" VALUES('wti','2008-06-13','garch',1,'ok','','2008-06-13',-4.65802330201751260555e+02,'{"mu": -0.06266631426462821, "omega": 2.2498820181728085, "alpha[1]": 0.09363249869365504, "beta[1]": 0.0, "nu": 12.634938698657344}',NULL);
INSERT INTO "fits" VALUES('wti','2008-06-13','regime',1,'ok','','2008-06-13',-4.68251037372757423311e+02,'{"mu": -0.06897872517699191, "omega_1": 1.820177866347757, "alpha_1": 0.07957902582717792, "beta_1": 0.0, "nu_1": 16.244333241209723, "omega_2": 4.901587385783788, "alpha_2": 0.07957902582717792, "beta_2": 0.0, "nu_2": 16.244333241209723, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.956824618694394, 0.04317538130560612]}');
INSERT INTO "fits" VALUES('wti','2008-06-16','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-16','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9651001771663599, 0.03489982283364021]}');
INSERT INTO "fits" VALUES('wti','2008-06-17','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-17','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9633291727289576, 0.03667082727104239]}');
INSERT INTO "fits" VALUES('wti','2008-06-18','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-18','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9704090131005954, 0.0295909868994046]}');
INSERT INTO "fits" VALUES('wti','2008-06-19','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-19','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9762043217798858, 0.023795678220114067]}');
INSERT INTO "fits" VALUES('wti','2008-06-20','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-20','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9820222179680378, 0.017977782031962212]}');
INSERT INTO "fits" VALUES('wti','2008-06-23','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-23','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9773051428287509, 0.02269485717124909]}');
INSERT INTO "fits" VALUES('wti','2008-06-24','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-24','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9653260161656727, 0.03467398383432741]}');
INSERT INTO "fits" VALUES('wti','2008-06-25','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-25','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.969442895407241, 0.03055710459275897]}');
INSERT INTO "fits" VALUES('wti','2008-06-26','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-26','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9775912696653828, 0.022408730334617145]}');
INSERT INTO "fits" VALUES('wti','2008-06-27','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-27','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9578255384720181, 0.04217446152798194]}');
INSERT INTO "fits" VALUES('wti','2008-06-30','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-06-30','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9415347071661758, 0.05846529283382427]}');
INSERT INTO "fits" VALUES('wti','2008-07-01','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-01','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.8819780171669073, 0.11802198283309272]}');
INSERT INTO "fits" VALUES('wti','2008-07-02','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-02','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9156579450732303, 0.08434205492676966]}');
INSERT INTO "fits" VALUES('wti','2008-07-03','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-03','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9458617551577135, 0.05413824484228651]}');
INSERT INTO "fits" VALUES('wti','2008-07-04','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-04','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9645201067420359, 0.03547989325796408]}');
INSERT INTO "fits" VALUES('wti','2008-07-07','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-07','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9758803224296048, 0.024119677570395324]}');
INSERT INTO "fits" VALUES('wti','2008-07-08','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-08','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9531310584459015, 0.04686894155409841]}');
INSERT INTO "fits" VALUES('wti','2008-07-09','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-09','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9514443675553761, 0.048555632444623936]}');
INSERT INTO "fits" VALUES('wti','2008-07-10','garch',1,'filtered','','2008-06-13',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-10','regime',1,'filtered','','2008-06-13',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9413131889789033, 0.05868681102109678]}');
INSERT INTO "fits" VALUES('wti','2008-07-11','garch',1,'ok','','2008-07-11',-4.67560677056165559413e+02,'{"mu": -0.054647639218494144, "omega": 2.2934982477018204, "alpha[1]": 0.0818706199558147, "beta[1]": 0.0, "nu": 16.623832877363093}',NULL);
INSERT INTO "fits" VALUES('wti','2008-07-11','regime',1,'ok','','2008-07-11',-4.70218843642756098707e+02,'{"mu": -0.06408550345397827, "omega_1": 1.8329721392819494, "alpha_1": 0.07310926406617359, "beta_1": 0.0, "nu_1": 23.527430105681045, "omega_2": 4.936041297120678, "alpha_2": 0.07310926406617359, "beta_2": 0.0, "nu_2": 23.527430105681045, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.945847950351419, 0.05415204964858102]}');
INSERT INTO "fits" VALUES('wti','2008-07-14','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-14','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9569853622065136, 0.04301463779348627]}');
INSERT INTO "fits" VALUES('wti','2008-07-15','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-15','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.8904343770718803, 0.10956562292811958]}');
INSERT INTO "fits" VALUES('wti','2008-07-16','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-16','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9007251181743937, 0.09927488182560627]}');
INSERT INTO "fits" VALUES('wti','2008-07-17','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-17','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9280221133728536, 0.07197788662714642]}');
INSERT INTO "fits" VALUES('wti','2008-07-18','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-18','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9511839974479734, 0.04881600255202665]}');
INSERT INTO "fits" VALUES('wti','2008-07-21','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-21','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9458393351988988, 0.05416066480110111]}');
INSERT INTO "fits" VALUES('wti','2008-07-22','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-22','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9606819096179204, 0.03931809038207952]}');
INSERT INTO "fits" VALUES('wti','2008-07-23','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-23','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.973308835577759, 0.02669116442224106]}');
INSERT INTO "fits" VALUES('wti','2008-07-24','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-24','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9801227641226492, 0.0198772358773508]}');
INSERT INTO "fits" VALUES('wti','2008-07-25','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-25','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9790958989132048, 0.020904101086795097]}');
INSERT INTO "fits" VALUES('wti','2008-07-28','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-28','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9815919154197198, 0.01840808458028022]}');
INSERT INTO "fits" VALUES('wti','2008-07-29','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-29','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9780692248605519, 0.021930775139448053]}');
INSERT INTO "fits" VALUES('wti','2008-07-30','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-30','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9808416955386269, 0.019158304461373028]}');
INSERT INTO "fits" VALUES('wti','2008-07-31','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-07-31','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9852047636618027, 0.01479523633819735]}');
INSERT INTO "fits" VALUES('wti','2008-08-01','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-01','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9882366705001069, 0.01176332949989309]}');
INSERT INTO "fits" VALUES('wti','2008-08-04','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-04','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9873930243916064, 0.012606975608393753]}');
INSERT INTO "fits" VALUES('wti','2008-08-05','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-05','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9884336114104947, 0.011566388589505375]}');
INSERT INTO "fits" VALUES('wti','2008-08-06','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-06','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9865618839429785, 0.013438116057021566]}');
INSERT INTO "fits" VALUES('wti','2008-08-07','garch',1,'filtered','','2008-07-11',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-07','regime',1,'filtered','','2008-07-11',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9871910630861489, 0.01280893691385098]}');
INSERT INTO "fits" VALUES('wti','2008-08-08','garch',1,'ok','','2008-08-08',-4.65080239100741948737e+02,'{"mu": -0.07597591376123979, "omega": 2.260400432632187, "alpha[1]": 0.07725882324671075, "beta[1]": 0.0, "nu": 15.487534480475958}',NULL);
INSERT INTO "fits" VALUES('wti','2008-08-08','regime',1,'ok','','2008-08-08',-4.67241430566299754912e+02,'{"mu": -0.08337124850411783, "omega_1": 1.8587191735183477, "alpha_1": 0.0680129653898086, "beta_1": 0.0, "nu_1": 21.398050756646516, "omega_2": 4.963181001676744, "alpha_2": 0.0680129653898086, "beta_2": 0.0, "nu_2": 21.398050756646516, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9856065073488885, 0.0143934926511115]}');
INSERT INTO "fits" VALUES('wti','2008-08-11','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-11','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.971602522557989, 0.028397477442011067]}');
INSERT INTO "fits" VALUES('wti','2008-08-12','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-12','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9565235323044585, 0.04347646769554146]}');
INSERT INTO "fits" VALUES('wti','2008-08-13','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-13','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9662692040890098, 0.033730795910990194]}');
INSERT INTO "fits" VALUES('wti','2008-08-14','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-14','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9704536645707884, 0.029546335429211593]}');
INSERT INTO "fits" VALUES('wti','2008-08-15','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-15','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9704434132235215, 0.029556586776478464]}');
INSERT INTO "fits" VALUES('wti','2008-08-18','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-18','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9786069206321264, 0.021393079367873595]}');
INSERT INTO "fits" VALUES('wti','2008-08-19','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-19','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9814499917625154, 0.018550008237484594]}');
INSERT INTO "fits" VALUES('wti','2008-08-20','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-20','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9849564841666028, 0.015043515833397272]}');
INSERT INTO "fits" VALUES('wti','2008-08-21','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-21','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.974222614849639, 0.025777385150361067]}');
INSERT INTO "fits" VALUES('wti','2008-08-22','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-22','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.980189594652226, 0.01981040534777412]}');
INSERT INTO "fits" VALUES('wti','2008-08-25','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-25','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.7462744401846316, 0.2537255598153683]}');
INSERT INTO "fits" VALUES('wti','2008-08-26','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-26','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.8068335930398982, 0.19316640696010184]}');
INSERT INTO "fits" VALUES('wti','2008-08-27','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-27','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.6534060328183109, 0.3465939671816891]}');
INSERT INTO "fits" VALUES('wti','2008-08-28','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-28','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.7253198339671786, 0.2746801660328214]}');
INSERT INTO "fits" VALUES('wti','2008-08-29','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-08-29','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.7924242229271629, 0.20757577707283723]}');
INSERT INTO "fits" VALUES('wti','2008-09-01','garch',1,'filtered','','2008-08-08',NULL,NULL,NULL);
INSERT INTO "fits" VALUES('wti','2008-09-01','regime',1,'filtered','','2008-08-08',NULL,NULL,'{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.7398125426892458, 0.2601874573107541]}');
INSERT INTO "fits" VALUES('wti','2008-09-02','garch',1,'ok','','2008-09-02',-4.68352012514510192883e+02,'{"mu": -0.06613385073568646, "omega": 1.722740405668456, "alpha[1]": 0.03605361060245455, "beta[1]": 0.2764426738652963, "nu": 14.175755380292761}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-02','regime',1,'ok','','2008-09-02',-470.958392663209,'{"mu": -0.07326484742723668, "omega_1": 1.277596198923249, "alpha_1": 0.03576660103480357, "beta_1": 0.32362931534246014, "nu_1": 18.08034167217831, "omega_2": 3.411457347969139, "alpha_2": 0.03576660103480357, "beta_2": 0.32362931534246014, "nu_2": 18.08034167217831, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.87255572797779, 0.12744427202220995]}');
INSERT INTO "fits" VALUES('wti','2008-09-03','garch',1,'ok','','2008-09-03',-4.68194655064164408017e+02,'{"mu": -0.07601696162482766, "omega": 1.7096954500811694, "alpha[1]": 0.04061170686860304, "beta[1]": 0.274638782330053, "nu": 14.071035482112986}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-03','regime',1,'ok','','2008-09-03',-470.718870132416,'{"mu": -0.08141662038966856, "omega_1": 1.271771300870269, "alpha_1": 0.0384051189818174, "beta_1": 0.3239114803800781, "nu_1": 17.8315653937517, "omega_2": 3.3959036141049035, "alpha_2": 0.0384051189818174, "beta_2": 0.3239114803800781, "nu_2": 17.8315653937517, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9048827044992916, 0.09511729550070835]}');
INSERT INTO "fits" VALUES('wti','2008-09-04','garch',1,'ok','','2008-09-04',-4.6731684738177932557e+02,'{"mu": -0.054657999060270496, "omega": 1.7024675447537274, "alpha[1]": 0.04348207473299803, "beta[1]": 0.2737221791022079, "nu": 14.157407663283388}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-04','regime',1,'ok','','2008-09-04',-4.69819341232303258962e+02,'{"mu": -0.06143160718136701, "omega_1": 1.4195656336466906, "alpha_1": 0.043775795311258185, "beta_1": 0.2444347185811694, "nu_1": 18.261125756343514, "omega_2": 3.7905463525251126, "alpha_2": 0.043775795311258185, "beta_2": 0.2444347185811694, "nu_2": 18.261125756343514, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.8664306970960454, 0.13356930290395463]}');
INSERT INTO "fits" VALUES('wti','2008-09-05','garch',1,'ok','','2008-09-05',-4.67646880973845270558e+02,'{"mu": -0.04765415866157582, "omega": 1.71773208043253, "alpha[1]": 0.04002067991965653, "beta[1]": 0.2717131876527645, "nu": 14.61079648708033}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-05','regime',1,'ok','','2008-09-05',-4.70215217030334883948e+02,'{"mu": -0.054910058720994644, "omega_1": 1.3934442651986205, "alpha_1": 0.0404846140890002, "beta_1": 0.2608327903740822, "nu_1": 18.74030061970542, "omega_2": 3.7207472374563726, "alpha_2": 0.0404846140890002, "beta_2": 0.2608327903740822, "nu_2": 18.74030061970542, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.8958659137317717, 0.10413408626822838]}');
INSERT INTO "fits" VALUES('wti','2008-09-08','garch',1,'ok','','2008-09-08',-4.69215207112117752789e+02,'{"mu": -0.058161095094049174, "omega": 1.735460880949695, "alpha[1]": 0.03961720760705302, "beta[1]": 0.27242717756763507, "nu": 15.528985593171283}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-08','regime',1,'ok','','2008-09-08',-4.71801553285578052039e+02,'{"mu": -0.06624764720473313, "omega_1": 1.3456584166400634, "alpha_1": 0.040484207746734835, "beta_1": 0.2894575751091228, "nu_1": 19.834273646025505, "omega_2": 3.5683116715654273, "alpha_2": 0.040484207746734835, "beta_2": 0.2894575751091228, "nu_2": 19.834273646025505, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.8243998392395865, 0.17560016076041357]}');
INSERT INTO "fits" VALUES('wti','2008-09-09','garch',1,'ok','','2008-09-09',-4.69149029805974805652e+02,'{"mu": -0.059242579856923265, "omega": 1.7245935509009895, "alpha[1]": 0.03854426878011781, "beta[1]": 0.27667969096683986, "nu": 15.445107824702594}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-09','regime',1,'ok','','2008-09-09',-4.71650319705147353472e+02,'{"mu": -0.06701996767700638, "omega_1": 1.3207588352315507, "alpha_1": 0.039003168577513736, "beta_1": 0.3060083123339181, "nu_1": 19.48291431928584, "omega_2": 3.4880598694341742, "alpha_2": 0.039003168577513736, "beta_2": 0.3060083123339181, "nu_2": 19.48291431928584, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.8607012385055078, 0.13929876149449213]}');
INSERT INTO "fits" VALUES('wti','2008-09-10','garch',1,'ok','','2008-09-10',-4.68311242422982616047e+02,'{"mu": -0.06961400298864819, "omega": 1.750152428114322, "alpha[1]": 0.04029993732324453, "beta[1]": 0.2617938737733844, "nu": 14.492474745172675}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-10','regime',1,'ok','','2008-09-10',-4.70702174691669085861e+02,'{"mu": -0.07633040464758536, "omega_1": 1.3752793404876766, "alpha_1": 0.039950580836947025, "beta_1": 0.27988661742933263, "nu_1": 18.26793334418278, "omega_2": 3.6221223796573114, "alpha_2": 0.039950580836947025, "beta_2": 0.27988661742933263, "nu_2": 18.26793334418278, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9067092006231507, 0.09329079937684924]}');
INSERT INTO "fits" VALUES('wti','2008-09-11','garch',1,'ok','','2008-09-11',-4.68920938443193335842e+02,'{"mu": -0.05899064934659263, "omega": 1.7073822529133766, "alpha[1]": 0.04011298487533828, "beta[1]": 0.2802162173094611, "nu": 15.251075837150822}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-11','regime',1,'ok','','2008-09-11',-4.71167470143899322484e+02,'{"mu": -0.06464283360713814, "omega_1": 1.288011625184186, "alpha_1": 0.037565898577549765, "beta_1": 0.3319115351761764, "nu_1": 18.96537894439818, "omega_2": 3.3577694814508448, "alpha_2": 0.037565898577549765, "beta_2": 0.3319115351761764, "nu_2": 18.96537894439818, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9069278170149898, 0.0930721829850101]}');
INSERT INTO "fits" VALUES('wti','2008-09-12','garch',1,'ok','','2008-09-12',-4.68047728339996467646e+02,'{"mu": -0.05335114272879568, "omega": 1.6993494241273053, "alpha[1]": 0.03827701090273696, "beta[1]": 0.2809462735732631, "nu": 14.51848186378299}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-12','regime',1,'ok','','2008-09-12',-4.7020993079556444626e+02,'{"mu": -0.05913070671658882, "omega_1": 1.308721201910948, "alpha_1": 0.036209059385020975, "beta_1": 0.3231303793317698, "nu_1": 18.042717525206665, "omega_2": 3.411758112723442, "alpha_2": 0.036209059385020975, "beta_2": 0.3231303793317698, "nu_2": 18.042717525206665, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.9365326706287693, 0.0634673293712306]}');
INSERT INTO "fits" VALUES('wti','2008-09-15','garch',1,'ok','','2008-09-15',-4.76043761617182951788e+02,'{"mu": -0.05718404051495977, "omega": 1.7795052325737624, "alpha[1]": 0.030432510576307036, "beta[1]": 0.3261909242948057, "nu": 6.976195761674077}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-15','regime',1,'ok','','2008-09-15',-4.78682871652450785387e+02,'{"mu": -0.06843661803952898, "omega_1": 1.380284620625616, "alpha_1": 0.03814064572124865, "beta_1": 0.2861662284324105, "nu_1": 10.277645128383645, "omega_2": 3.614000454109201, "alpha_2": 0.03814064572124865, "beta_2": 0.2861662284324105, "nu_2": 10.277645128383645, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.2511788443320458, 0.7488211556679542]}');
INSERT INTO "fits" VALUES('wti','2008-09-16','garch',1,'ok','','2008-09-16',-4.76176316706974262155e+02,'{"mu": -0.06301879882792853, "omega": 1.747484009942974, "alpha[1]": 0.04144808329639439, "beta[1]": 0.329667189081286, "nu": 6.893176417701666}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-16','regime',1,'ok','','2008-09-16',-4.78759156271247661613e+02,'{"mu": -0.07423085463258698, "omega_1": 1.4420779548842995, "alpha_1": 0.040479835247289445, "beta_1": 0.2549637373340686, "nu_1": 10.160128092809657, "omega_2": 3.8200433065430466, "alpha_2": 0.040479835247289445, "beta_2": 0.2549637373340686, "nu_2": 10.160128092809657, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.2776044278159704, 0.7223955721840296]}');
INSERT INTO "fits" VALUES('wti','2008-09-17','garch',1,'ok','','2008-09-17',-4.8063720136804693084e+02,'{"mu": -0.06498949806591921, "omega": 1.3357914107407451, "alpha[1]": 0.0883429154377059, "beta[1]": 0.4616714422488608, "nu": 6.412211512318923}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-17','regime',1,'ok','','2008-09-17',-4.83059065587297823199e+02,'{"mu": -0.07221681526105801, "omega_1": 1.1112884943456096, "alpha_1": 0.06016091035689552, "beta_1": 0.3982261027483855, "nu_1": 10.343038845338146, "omega_2": 2.9655639349242255, "alpha_2": 0.06016091035689552, "beta_2": 0.3982261027483855, "nu_2": 10.343038845338146, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.10783760874343959, 0.8921623912565604]}');
INSERT INTO "fits" VALUES('wti','2008-09-18','garch',1,'ok','','2008-09-18',-4.81121550808816095907e+02,'{"mu": -0.06564234903239449, "omega": 1.362311604793652, "alpha[1]": 0.07209592758083469, "beta[1]": 0.4652469641592541, "nu": 6.380604689433762}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-18','regime',1,'ok','','2008-09-18',-4.83596573716738134876e+02,'{"mu": -0.07429016461163228, "omega_1": 1.1094101106926708, "alpha_1": 0.050563708658926725, "beta_1": 0.409404914106374, "nu_1": 10.315201313362708, "omega_2": 2.9935610638638965, "alpha_2": 0.050563708658926725, "beta_2": 0.409404914106374, "nu_2": 10.315201313362708, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.15943126973314795, 0.840568730266852]}');
INSERT INTO "fits" VALUES('wti','2008-09-19','garch',1,'ok','','2008-09-19',-4.83842425468670455767e+02,'{"mu": -0.08269624069598157, "omega": 1.0811709621536678, "alpha[1]": 0.08670504706819313, "beta[1]": 0.5571148426869339, "nu": 6.46220993240595}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-19','regime',1,'ok','','2008-09-19',-4.86116169842314775444e+02,'{"mu": -0.08671235363343524, "omega_1": 0.9015440675451044, "alpha_1": 0.05213586329455755, "beta_1": 0.5090164285930848, "nu_1": 10.755318947499221, "omega_2": 2.449847464904613, "alpha_2": 0.05213586329455755, "beta_2": 0.5090164285930848, "nu_2": 10.755318947499221, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.09359109773604597, 0.906408902263954]}');
INSERT INTO "fits" VALUES('wti','2008-09-22','garch',1,'ok','','2008-09-22',-4.84093436970157199551e+02,'{"mu": -0.08540355830802815, "omega": 1.1120180730043288, "alpha[1]": 0.08074400851128721, "beta[1]": 0.5499618699616813, "nu": 6.442806456848137}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-22','regime',1,'ok','','2008-09-22',-4.86352656924213533774e+02,'{"mu": -0.08921158724536457, "omega_1": 0.8794473340632883, "alpha_1": 0.047087555681416315, "beta_1": 0.524820839201468, "nu_1": 10.792398160296306, "omega_2": 2.460690670319914, "alpha_2": 0.047087555681416315, "beta_2": 0.524820839201468, "nu_2": 10.792398160296306, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.14769233492797487, 0.852307665072025]}');
INSERT INTO "fits" VALUES('wti','2008-09-23','garch',1,'ok','','2008-09-23',-4.88728332492697177275e+02,'{"mu": -0.08464162567392289, "omega": 0.6445411789634133, "alpha[1]": 0.08391697010934815, "beta[1]": 0.7151618082172166, "nu": 6.221438618960143}',NULL);
INSERT INTO "fits" VALUES('wti','2008-09-23','regime',1,'ok','','2008-09-23',-4.90826640652221612981e+02,'{"mu": -0.0837669343777378, "omega_1": 0.3422017669480707, "alpha_1": 0.033425268333156954, "beta_1": 0.8, "nu_1": 10.320523099765865, "omega_2": 0.962066471157379, "alpha_2": 0.033425268333156954, "beta_2": 0.8, "nu_2": 10.320523099765865, "p_1_1": 0.995, "p_1_2": 0.005, "p_2_1": 0.04, "p_2_2": 0.96}','{"transition": [[0.995, 0.005], [0.04, 0.96]], "filtered": [0.07095054811964749, 0.9290494518803526]}');
CREATE TABLE forecasts (
	series VARCHAR NOT NULL,
	origin DATE NOT NULL,
	model VARCHAR NOT NULL,
	horizon INTEGER NOT NULL,
	variance FLOAT NOT NULL,
	mean FLOAT NOT NULL,
	definition INTEGER NOT NULL,
	backfilled BOOLEAN NOT NULL,
	degraded BOOLEAN NOT NULL,
	PRIMARY KEY (series, origin, model, horizon)
)
 WITHOUT ROWID

;
INSERT INTO "forecasts" VALUES('wti','2008-05-16','garch',1,2.29559451353152077501e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-16','regime',1,1.934357999429787478e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-19','garch',1,2.36142552478735590071e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-19','regime',1,1.98967979103683756392e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-20','garch',1,2.28361582348337588399e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-20','regime',1,1.91490925463419503493e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-21','garch',1,2.29140268671823355006e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-21','regime',1,1.91786566195053365113e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-22','garch',1,3.5453997931131326915e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-22','regime',1,3.13743143872307950204e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-23','garch',1,2.28418159572847123683e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-23','regime',1,2.00515164323632255616e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-26','garch',1,2.32073149803413647518e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-26','regime',1,2.00358615519668870064e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-27','garch',1,2.28321339124622824101e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-27','regime',1,1.94420426560013015482e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-28','garch',1,2.3147443528120130729e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-28','regime',1,1.95870658795834340359e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-29','garch',1,3.15501447356537934041e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-29','regime',1,2.78685830460144723375e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-30','garch',1,2.28513681922992706319e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-05-30','regime',1,1.99102193235172464369e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-02','garch',1,2.39833283945043573837e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-02','regime',1,2.07318639613352129202e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-03','garch',1,2.43293992788686219697e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-03','regime',1,2.09315829281093490621e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-04','garch',1,2.43319278763772217644e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-04','regime',1,2.0868941210386173779e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-05','garch',1,2.32525606581536914418e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-05','regime',1,1.97725283868342183168e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-06','garch',1,2.50129023245717752033e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-06','regime',1,2.13494782958872919564e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-09','garch',1,2.28182304211328101928e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-09','regime',1,1.92974440944501335337e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-10','garch',1,2.46645240599805593006e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-10','regime',1,2.09269056163350430921e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-11','garch',1,2.28545181694293964014e+00,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-11','regime',1,1.92522779069319738276e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-12','garch',1,2.73626381217139,-6.36260407149336210119e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-12','regime',1,2.34583581023616449812e+00,-0.0681332013992248,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-13','garch',1,2.79480292198509383538e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-13','regime',1,2.42478047494417525697e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-16','garch',1,2.33917010506295142135e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-16','regime',1,2.01463722618042950784e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-17','garch',1,2.47447677374125918348e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-17','regime',1,2.13426401557786782348e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-18','garch',1,2.33469130332193541832e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-18','regime',1,1.99523360475602551389e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-19','garch',1,2.32162794876869327254e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-19','regime',1,1.96715555613471537732e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-20','garch',1,2.2743438852432342756e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-20','regime',1,1.91023239580052139885e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-23','garch',1,2.50250122290771859212e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-23','regime',1,2.12013418220469,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-24','garch',1,2.67475664851595684723e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-24','regime',1,2.30227987457606797505e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-25','garch',1,2.37807751684393275937e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-25','regime',1,2.03704212517977145679e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-26','garch',1,2.27543026561779626604e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-26','regime',1,1.92418258990782575779e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-27','garch',1,2.75686246696935910449e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-27','regime',1,2.39433278331948118378e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-30','garch',1,2.72514725256726686453e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-06-30','regime',1,2.41073470259841560192e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-01','garch',1,3.07578273303160809604e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-01','regime',1,2.88328026829708505829e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-02','garch',1,2.2741048559597918377e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-02','regime',1,2.10626069288358142017e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-03','garch',1,2.25417678620678,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-03','regime',1,2.00003672899842932508e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-04','garch',1,2.25584187774621103272e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-04','regime',1,1.9463341211731568503e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-07','garch',1,2.25470281104395553484e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-07','regime',1,1.91218197635019659941e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-08','garch',1,2.78588958525160945711e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-08','regime',1,2.42809414394082878629e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-09','garch',1,2.51658472769966801152e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-09','regime',1,2.20488513943558572805e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-10','garch',1,2.594747895140124605e+00,-6.26663142646282089742e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-10','regime',1,2.30473033178047437274e+00,-6.89787251769919118604e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-11','garch',1,2.5066785427575921652e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-11','regime',1,2.20298808454643690879e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-14','garch',1,2.38300063208989643115e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-14','regime',1,2.05591079881008242935e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-15','garch',1,3.01208767027190793541e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-15','regime',1,2.82039405092487,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-16','garch',1,2.49392450106369478746e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-16','regime',1,2.32096310731590671494e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-17','garch',1,2.35049621249797890953e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-17','regime',1,2.11301314950593432939e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-18','garch',1,2.3167783751043806717e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-18','regime',1,2.01607289732920369473e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-21','garch',1,2.54155992255988838479e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-21','regime',1,2.22956340413432219094e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-22','garch',1,2.33506105060051361022e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-22','regime',1,2.0026183242660562378e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-23','garch',1,2.29974853295961390031e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-23','regime',1,1.93433746938894035594e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-24','garch',1,2.32101501138530696977e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-24','regime',1,1.93265567576723706899e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-25','garch',1,2.44869722220279717461e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-25','regime',1,2.05235408539829977669e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-28','garch',1,2.37093560518622936683e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-28','regime',1,1.97495165825895702127e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-29','garch',1,2.50758006003154809704e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-29','regime',1,2.10388052382039258958e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-30','garch',1,2.37346730682543682888e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-30','regime',1,1.97678151965432702397e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-31','garch',1,2.30540324282011432899e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-07-31','regime',1,1.90486528956739431528e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-01','garch',1,2.29659711901881147255e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-01','regime',1,1.88751007512379875841e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-04','garch',1,2.40043983520374,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-04','regime',1,1.98123632545421113348e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-05','garch',1,2.33479345159265827547e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-05','regime',1,1.92203035363413055058e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-06','garch',1,2.43134701160195287883e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-06','regime',1,2.01462518487228425811e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-07','garch',1,2.36246725806744040099e+00,-5.4647639218494144242e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-07','regime',1,1.94824201275276664979e+00,-6.40855034539782736358e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-08','garch',1,2.38981415658884976949e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-08','regime',1,2.03398656933260690848e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-11','garch',1,2.6941939486246235802e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-11','regime',1,2.33981819079995512211e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-12','garch',1,2.68844115826040663819e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-12','regime',1,2.37947542740629103263e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-13','garch',1,2.31782246672713965196e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-13','regime',1,2.02749080256924241183e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-14','garch',1,2.37070612284694393068e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-14','regime',1,2.05964711116068688312e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-15','garch',1,2.42451093413855511826e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-15','regime',1,2.10677329649166811265e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-18','garch',1,2.27380321505863,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-18','regime',1,1.95102247388235050529e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-19','garch',1,2.33529023432338167509e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-19','regime',1,1.99608674192241353217e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-20','garch',1,2.29114567024546600393e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-20','regime',1,1.94835261957502958729e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-21','garch',1,2.61003450889857502303e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-21','regime',1,2.25820799257037885254e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-22','garch',1,2.28308612672070587734e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-22','regime',1,1.95434768033172390211e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-25','garch',1,4.05338345486004048012e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-25','regime',1,4.21159829822784459452e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-26','garch',1,2.27097070182769744661e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-26','regime',1,2.45836263670942578585e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-27','garch',1,2.86828506916554104577e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-27','regime',1,3.43601117870899086526e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-28','garch',1,2.33775979137440792499e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-28','regime',1,2.75954527990950859717e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-29','garch',1,2.32826016097816568262e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-08-29','regime',1,2.55216749346255111774e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-01','garch',1,2.62508893678943877603e+00,-7.5975913761239785571e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-01','regime',1,2.97072111803030525223e+00,-8.33712485041178258393e-02,1,1,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-02','garch',1,2.43920333421657353767e+00,-6.61338507356864641062e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-02','regime',1,2.35906504287977,-7.32648474272366845294e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-03','garch',1,2.41233899754776,-7.60169616248276558412e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-03','regime',1,2.24229292000013868957e+00,-8.14166203896685564123e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-04','garch',1,2.56536990262158104414e+00,-5.46579990602704957058e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-04','regime',1,2.51699868847380248126e+00,-6.14316071813670108725e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-05','garch',1,2.46471650549242893291e+00,-4.76541586615758169798e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-05','regime',1,2.32061580347437734772e+00,-5.49100587209946436328e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-08','garch',1,2.69263850217183309254e+00,-5.81610950940491741589e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-08','regime',1,2.75063196080735883342e+00,-6.62476472047331260695e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-09','garch',1,2.52343627287901872691e+00,-5.92425798569232650581e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-09','regime',1,2.48662259117133865871e+00,-6.70199676770063812458e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-10','garch',1,2.41494093019049849146e+00,-6.9614002988648185366e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-10','regime',1,2.25231742588658567782e+00,-7.63304046475853648079e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-11','garch',1,2.50814755902507213747e+00,-5.89906493465926287655e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-11','regime',1,2.3542028655261812986e+00,-6.46428336071381420824e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-12','garch',1,2.41138554729988374702e+00,-5.33511427287956807585e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-12','regime',1,2.19024257811734868184e+00,-5.9130706716588821159e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-15','garch',1,5.39333136726983664033e+00,-5.71840405149597677536e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-15','regime',1,7.64123101690147077391e+00,-6.84366180395289819271e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-16','garch',1,4.08705205664033766055e+00,-6.3018798827928532158e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-16','regime',1,5.32963849308388848413e+00,-7.42308546325869816895e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-17','garch',1,8.88558333064054828298e+00,-6.49894980659192073035e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-17','regime',1,8.5353798851938922354e+00,-7.22168152610580121875e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-18','garch',1,4.9956796060627111089e+00,-6.56423490323944924806e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-18','regime',1,5.87284095621273838361e+00,-7.42901646116322783575e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-19','garch',1,6.73636821406138519563e+00,-8.26962406959815682361e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-19','regime',1,6.87717002785242392803e+00,-8.67123536334352407184e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-22','garch',1,4.69762090442472,-8.54035583080281490708e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-22','regime',1,5.74771669422534703386e+00,-8.92115872453645708528e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-23','garch',1,1.05423768907887360768e+01,-8.46416256739228878291e-02,1,0,0);
INSERT INTO "forecasts" VALUES('wti','2008-09-23','regime',1,8.60359004980594122002e+00,-0.0837669343777378,1,0,0);
CREATE TABLE losses (
	series VARCHAR NOT NULL,
	origin DATE NOT NULL,
	model VARCHAR NOT NULL,
	horizon INTEGER NOT NULL,
	realised FLOAT NOT NULL,
	realised_return FLOAT NOT NULL,
	qlike FLOAT NOT NULL,
	squared_error FLOAT NOT NULL,
	PRIMARY KEY (series, origin, model, horizon)
)
 WITHOUT ROWID

;
INSERT INTO "losses" VALUES('wti','2008-05-16','garch',1,6.67835722608223547602e-01,8.17212164990355205418e-01,5.25519348043388179192e-01,2.6495986814280740873e+00);
INSERT INTO "losses" VALUES('wti','2008-05-16','regime',1,6.67835722608223547602e-01,8.17212164990355205418e-01,4.08639806937060034996e-01,1.60407867768527845342e+00);
INSERT INTO "losses" VALUES('wti','2008-05-19','garch',1,0.00589084878103308,7.6751865000357355484e-02,4.9793246126591963474e+00,5.54854360986821237844e+00);
INSERT INTO "losses" VALUES('wti','2008-05-19','regime',1,0.00589084878103308,7.6751865000357355484e-02,4.80850685524927179415e+00,3.93541856741640305727e+00);
INSERT INTO "losses" VALUES('wti','2008-05-20','garch',1,6.01283613682146653167e-02,2.45210850837018767833e-01,2.66174611438217967318e+00,4.94389649418332055574e+00);
INSERT INTO "losses" VALUES('wti','2008-05-20','regime',1,6.01283613682146653167e-02,2.45210850837018767833e-01,2.49073448529665864015e+00,3.44021216202454827026e+00);
INSERT INTO "losses" VALUES('wti','2008-05-21','garch',1,1.27319822332716388042e+01,-3.56819033030353338631e+00,2.84149694592076507149e+00,1.09005701267909302028e+02);
INSERT INTO "losses" VALUES('wti','2008-05-21','regime',1,1.27319822332716388042e+01,-3.56819033030353338631e+00,3.74576057180345589614e+00,1.16945117218121723116e+02);
INSERT INTO "losses" VALUES('wti','2008-05-22','garch',1,0.00905017348303194,9.51323997544051280783e-02,4.96221422824217306413e+00,1.25057686322579595381e+01);
INSERT INTO "losses" VALUES('wti','2008-05-22','regime',1,0.00905017348303194,9.51323997544051280783e-02,4.84030334568524711613e+00,9.78676934070492166028e+00);
INSERT INTO "losses" VALUES('wti','2008-05-23','garch',1,3.0596658251840225251e-01,5.53142461322941869639e-01,1.14395438693014916964e+00,3.91333463848971385701e+00);
INSERT INTO "losses" VALUES('wti','2008-05-23','regime',1,3.0596658251840225251e-01,5.53142461322941869639e-01,1.0323124187495791304e+00,2.88722987056696300811e+00);
INSERT INTO "losses" VALUES('wti','2008-05-26','garch',1,3.58361419287492460883e-02,-1.89304363205788916957e-01,3.18337902177233544875e+00,5.22074678835196337445e+00);
INSERT INTO "losses" VALUES('wti','2008-05-26','regime',1,3.58361419287492460883e-02,-1.89304363205788916957e-01,3.03888631394614527891e+00,3.87204011471597597804e+00);
INSERT INTO "losses" VALUES('wti','2008-05-27','garch',1,2.54033587392108572977e-01,0.504017447507632,1.30678427658359952445e+00,4.11757067636944373845e+00);
INSERT INTO "losses" VALUES('wti','2008-05-27','regime',1,2.54033587392108572977e-01,0.504017447507632,1.16546141032878081134e+00,2.85667692147416341086e+00);
INSERT INTO "losses" VALUES('wti','2008-05-28','garch',1,8.12143654394246,2.84981342265462345153e+00,1.25339047250211965689e+00,3.37176742025353064495e+01);
INSERT INTO "losses" VALUES('wti','2008-05-28','regime',1,8.12143654394246,2.84981342265462345153e+00,1.72414229072952984722e+00,3.79792405103839882931e+01);
INSERT INTO "losses" VALUES('wti','2008-05-29','garch',1,1.49038937548067636218e-02,1.22081504556614817147e-01,4.3531941818948443057e+00,9.86029445343829);
INSERT INTO "losses" VALUES('wti','2008-05-29','regime',1,1.49038937548067636218e-02,1.22081504556614817147e-01,4.2297442357281136438e+00,7.68373125581214466706e+00);
INSERT INTO "losses" VALUES('wti','2008-05-30','garch',1,1.00305397240518212598e+00,1.00152582213599572469e+00,2.62267660862769647067e-01,1.64373642612224246661e+00);
INSERT INTO "losses" VALUES('wti','2008-05-30','regime',1,1.00305397240518212598e+00,1.00152582213599572469e+00,1.8933776702786486723e-01,0.976080689880933);
INSERT INTO "losses" VALUES('wti','2008-06-02','garch',1,1.62924569936749419341e+00,-1.27641909237032891155e+00,6.59612860680756085685e-02,5.91495029040958186783e-01);
INSERT INTO "losses" VALUES('wti','2008-06-02','regime',1,1.62924569936749419341e+00,-1.27641909237032891155e+00,2.68219748290867698869e-02,1.97083342245105624934e-01);
INSERT INTO "losses" VALUES('wti','2008-06-03','garch',1,1.63183190439253489323e+00,-1.27743176114911705099e+00,7.01012345026792438318e-02,6.41774065306987662182e-01);
INSERT INTO "losses" VALUES('wti','2008-06-03','regime',1,1.63183190439253489323e+00,-1.27743176114911705099e+00,2.8560037337009847036e-02,2.12822036651164475662e-01);
INSERT INTO "losses" VALUES('wti','2008-06-04','garch',1,5.11319389371398314025e-01,-7.15066003506947822643e-01,7.69954093598545608045e-01,3.6935973589637480785e+00);
INSERT INTO "losses" VALUES('wti','2008-06-04','regime',1,5.11319389371398314025e-01,-7.15066003506947822643e-01,6.51304648266359365038e-01,2.48243573506822956531e+00);
INSERT INTO "losses" VALUES('wti','2008-06-05','garch',1,2.32509785173776428734e+00,-1.52482715470894092391e+00,3.13394643569608888356e-10,2.50316943523556612516e-08);
INSERT INTO "losses" VALUES('wti','2008-06-05','regime',1,2.32509785173776428734e+00,-1.52482715470894092391e+00,1.38772537098690307288e-02,1.20996153106775666818e-01);
INSERT INTO "losses" VALUES('wti','2008-06-06','garch',1,2.50955789697805600052e-04,-1.58415841915449107091e-02,7.87179729933811600517e+00,6.25519746343338933769e+00);
INSERT INTO "losses" VALUES('wti','2008-06-06','regime',1,2.50955789697805600052e-04,-1.58415841915449107091e-02,7.71345689442036253069e+00,4.55693074300735734283e+00);
INSERT INTO "losses" VALUES('wti','2008-06-09','garch',1,1.97115890464254461811e+00,-1.40397966674825624977e+00,1.01988114409183872055e-02,9.65122063104366101349e-02);
INSERT INTO "losses" VALUES('wti','2008-06-09','regime',1,1.97115890464254461811e+00,-1.40397966674825624977e+00,2.28137371904191255111e-04,1.71516041246634024126e-03);
INSERT INTO "losses" VALUES('wti','2008-06-10','garch',1,6.6254965671673757277e-02,-2.57400399517315747743e-01,2.64242052439127439456e+00,5.76094775254931779073e+00);
INSERT INTO "losses" VALUES('wti','2008-06-10','regime',1,6.6254965671673757277e-02,-2.57400399517315747743e-01,2.48289523670040690461e+00,4.10644122458118054908e+00);
INSERT INTO "losses" VALUES('wti','2008-06-11','garch',1,4.69016711385186457761e+00,-2.16567936543059502696e+00,3.33301721529954075862e-01,5.78265565918777912912e+00);
INSERT INTO "losses" VALUES('wti','2008-06-11','regime',1,4.69016711385186457761e+00,-2.16567936543059502696e+00,5.45768871518735654291e-01,7.64488946074910735717e+00);
INSERT INTO "losses" VALUES('wti','2008-06-12','garch',1,6.08303347168161590019e+00,-2.46638064209108165414e+00,4.24226615643414683987e-01,1.12008671538181943101e+01);
INSERT INTO "losses" VALUES('wti','2008-06-12','regime',1,6.08303347168161590019e+00,-2.46638064209108165414e+00,6.40284331245878135518e-01,1.39666463607133515266e+01);
INSERT INTO "losses" VALUES('wti','2008-06-13','garch',1,1.03525595802333980621e+00,-1.01747528619782201531e+00,3.63473895898244636626e-01,3.09600551838702608975e+00);
INSERT INTO "losses" VALUES('wti','2008-06-13','regime',1,1.03525595802333980621e+00,-1.01747528619782201531e+00,2.77985270205248102826e-01,1.93077838312408123222e+00);
INSERT INTO "losses" VALUES('wti','2008-06-16','garch',1,2.55307627273990167537e+00,-1.59783487029789839084e+00,3.94610330034050882375e-03,4.57558485702395587035e-02);
INSERT INTO "losses" VALUES('wti','2008-06-16','regime',1,2.55307627273990167537e+00,-1.59783487029789839084e+00,3.04141230199053147487e-02,2.89916606859873415835e-01);
INSERT INTO "losses" VALUES('wti','2008-06-17','garch',1,0.984240377350085,-9.92088895890930189125e-01,3.19609878878567732485e-01,2.22080451712895277083e+00);
INSERT INTO "losses" VALUES('wti','2008-06-17','regime',1,0.984240377350085,-9.92088895890930189125e-01,2.35113740043520591527e-01,1.32255436848266638705e+00);
INSERT INTO "losses" VALUES('wti','2008-06-18','garch',1,8.34902111199650742712e-01,-9.13729780186489648485e-01,3.85850604003290964527e-01,2.24936762080681518227e+00);
INSERT INTO "losses" VALUES('wti','2008-06-18','regime',1,8.34902111199650742712e-01,-9.13729780186489648485e-01,2.89580584393462237002e-01,1.34636917493876717699e+00);
INSERT INTO "losses" VALUES('wti','2008-06-19','garch',1,2.81934130790169878988e-01,-5.30974698822994639613e-01,1.22947701793603281217e+00,4.16035087109980583619e+00);
INSERT INTO "losses" VALUES('wti','2008-06-19','regime',1,2.81934130790169878988e-01,-5.30974698822994639613e-01,1.08568734813404388361e+00,2.83997125244030135249e+00);
INSERT INTO "losses" VALUES('wti','2008-06-20','garch',1,2.4557128361534581451e+00,1.56707142024652412715e+00,3.02339142437069163804e-03,3.28946963542751935616e-02);
INSERT INTO "losses" VALUES('wti','2008-06-20','regime',1,2.4557128361534581451e+00,1.56707142024652412715e+00,3.43765658416483876891e-02,2.97548910807633792963e-01);
INSERT INTO "losses" VALUES('wti','2008-06-23','garch',1,4.23392429539238346336e+00,2.05765018780947883669e+00,1.66054783579965947737e-01,2.99782585593223727116e+00);
INSERT INTO "losses" VALUES('wti','2008-06-23','regime',1,4.23392429539238346336e+00,2.05765018780947883669e+00,3.05381340145578272782e-01,4.46810864261004159203e+00);
INSERT INTO "losses" VALUES('wti','2008-06-24','garch',1,1.1867323898973438645e+00,1.08937247527984837347e+00,2.56286528577965633246e-01,2.21421619423747273458e+00);
INSERT INTO "losses" VALUES('wti','2008-06-24','regime',1,1.1867323898973438645e+00,1.08937247527984837347e+00,1.78115071155068971364e-01,1.24444619057302818809e+00);
INSERT INTO "losses" VALUES('wti','2008-06-25','garch',1,2.95069313963297386038e-01,-5.43202829487565708177e-01,1.21061951774531584291e+00,4.33892317326801446597e+00);
INSERT INTO "losses" VALUES('wti','2008-06-25','regime',1,2.95069313963297386038e-01,-5.43202829487565708177e-01,1.07660589633454151226e+00,3.03446927501742580446e+00);
INSERT INTO "losses" VALUES('wti','2008-06-26','garch',1,5.08605573225423945871e+00,2.25522853215682772543e+00,4.30896977476350251379e-01,7.89961551370532433224e+00);
INSERT INTO "losses" VALUES('wti','2008-06-26','regime',1,5.08605573225423945871e+00,2.25522853215682772543e+00,6.71260197430014304842e-01,9.99744176829158526231e+00);
INSERT INTO "losses" VALUES('wti','2008-06-27','garch',1,5.31904461632401925896e+00,-2.30630540395759808802e+00,2.72200391820196063719e-01,6.56477736647166576489e+00);
INSERT INTO "losses" VALUES('wti','2008-06-27','regime',1,5.31904461632401925896e+00,-2.30630540395759808802e+00,4.23348207417592714563e-01,8.55393930611676545083e+00);
INSERT INTO "losses" VALUES('wti','2008-06-30','garch',1,9.15399565278334392814e+00,-3.0255570813956467191e+00,1.14744071091875543544e+00,4.13300917529608184946e+01);
INSERT INTO "losses" VALUES('wti','2008-06-30','regime',1,9.15399565278334392814e+00,-3.0255570813956467191e+00,1.46295249890073453258e+00,4.54715682422889457816e+01);
INSERT INTO "losses" VALUES('wti','2008-07-01','garch',1,1.6233525078609972736e-01,4.02908489344788733887e-01,1.99384625840649176709e+00,8.48817623180269364979e+00);
INSERT INTO "losses" VALUES('wti','2008-07-01','regime',1,1.6233525078609972736e-01,4.02908489344788733887e-01,1.93274140332263,7.40354178831785691983e+00);
INSERT INTO "losses" VALUES('wti','2008-07-02','garch',1,0.0,0.0,9.03197085038786,5.17155289589990552201e+00);
INSERT INTO "losses" VALUES('wti','2008-07-02','regime',1,0.0,0.0,8.95530204132558615981e+00,4.43633410638642455836e+00);
INSERT INTO "losses" VALUES('wti','2008-07-03','garch',1,4.41044427507763653339e-02,-0.210010577711639,2.95132484093914815304e+00,4.88441976330911131753e+00);
INSERT INTO "losses" VALUES('wti','2008-07-03','regime',1,4.41044427507763653339e-02,-0.210010577711639,2.83419734060345307469e+00,3.82567110838597068678e+00);
INSERT INTO "losses" VALUES('wti','2008-07-04','garch',1,1.22726942340952425471e-03,3.50324053329131857026e-02,6.43874312369300128011e+00,5.08328703206258);
INSERT INTO "losses" VALUES('wti','2008-07-04','regime',1,1.22726942340952425471e-03,3.50324053329131857026e-02,6.2912611106740632394e+00,3.78344066472381390653e+00);
INSERT INTO "losses" VALUES('wti','2008-07-07','garch',1,5.98534647026149446702e+00,-2.44649677503598894645e+00,6.78337084790301858561e-01,1.3917702112060029052e+01);
INSERT INTO "losses" VALUES('wti','2008-07-07','regime',1,5.98534647026149446702e+00,-2.44649677503598894645e+00,9.8907977026870463888e-01,1.6590668994459679908e+01);
INSERT INTO "losses" VALUES('wti','2008-07-08','garch',1,3.02034802284637038383e+00,-1.73791484913570215553e+00,3.35723679481825243442e-03,5.49707589593764062163e-02);
INSERT INTO "losses" VALUES('wti','2008-07-08','regime',1,3.02034802284637038383e+00,-1.73791484913570215553e+00,2.56598400124516956566e-02,3.50764657078659947142e-01);
INSERT INTO "losses" VALUES('wti','2008-07-09','garch',1,3.40601116612147780671e+00,1.84553817790948926358e+00,5.07972177706670358077e-02,7.91079389363705365312e-01);
INSERT INTO "losses" VALUES('wti','2008-07-09','regime',1,3.40601116612147780671e+00,1.84553817790948926358e+00,1.09906284064916537346e-01,1.44270373198223822441e+00);
INSERT INTO "losses" VALUES('wti','2008-07-10','garch',1,2.39525310828025306264e+00,1.54766052746726501254e+00,3.11317234475017023953e-03,3.9798169984265573118e-02);
INSERT INTO "losses" VALUES('wti','2008-07-10','regime',1,2.39525310828025306264e+00,1.54766052746726501254e+00,7.53359652637453081069e-04,8.19437306522888438131e-03);
INSERT INTO "losses" VALUES('wti','2008-07-11','garch',1,1.17208035615538652685e+00,-1.0826266005208751153e+00,2.27715946843018102185e-01,1.78115231968189569045e+00);
INSERT INTO "losses" VALUES('wti','2008-07-11','regime',1,1.17208035615538652685e+00,-1.0826266005208751153e+00,1.63035654301355581452e-01,1.06277074445639563293e+00);
INSERT INTO "losses" VALUES('wti','2008-07-14','garch',1,8.42051682980391,2.90181267999916059352e+00,1.27129659799171612633e+00,3.64516018376590835705e+01);
INSERT INTO "losses" VALUES('wti','2008-07-14','regime',1,8.42051682980391,2.90181267999916059352e+00,1.68584433128395705381e+00,4.05082099297630122709e+01);
INSERT INTO "losses" VALUES('wti','2008-07-15','garch',1,2.58432345110853800562e+00,-1.60758310861632836008e+00,1.11483098853786266602e-02,1.82982227196447577721e-01);
INSERT INTO "losses" VALUES('wti','2008-07-15','regime',1,2.58432345110853800562e+00,-1.60758310861632836008e+00,3.70833612241971977141e-03,5.57293280976427427009e-02);
INSERT INTO "losses" VALUES('wti','2008-07-16','garch',1,7.51478322743639570724e-01,-8.66878493644662739825e-01,5.00801130950863759849e-01,3.03611868434216614076e+00);
INSERT INTO "losses" VALUES('wti','2008-07-16','regime',1,7.51478322743639570724e-01,-8.66878493644662739825e-01,4.51383830014782105877e-01,2.46328248900385604613e+00);
INSERT INTO "losses" VALUES('wti','2008-07-17','garch',1,1.9644737597978911836e-01,4.43223844101137132156e-01,1.56509776236897391044e+00,4.63992639010536755961e+00);
INSERT INTO "losses" VALUES('wti','2008-07-17','regime',1,1.9644737597978911836e-01,4.43223844101137132156e-01,1.4679843223422617271e+00,3.6732243642518711546e+00);
INSERT INTO "losses" VALUES('wti','2008-07-18','garch',1,3.18553082763831429957e+00,-1.78480554336832852868e+00,5.65533983041275334358e-02,7.54730823783724580344e-01);
INSERT INTO "losses" VALUES('wti','2008-07-18','regime',1,3.18553082763831429957e+00,-1.78480554336832852868e+00,1.22618063063689497482e-01,1.36763185076286863939e+00);
INSERT INTO "losses" VALUES('wti','2008-07-21','garch',1,5.49197869048452691487e-01,-7.41078854811316745099e-01,7.48018724479929231208e-01,3.96950655227230475574e+00);
INSERT INTO "losses" VALUES('wti','2008-07-21','regime',1,5.49197869048452691487e-01,-7.41078854811316745099e-01,0.647290350874191,2.8236283315044206077e+00);
INSERT INTO "losses" VALUES('wti','2008-07-22','garch',1,6.46758124351715507627e-02,-2.54314396830324085385e-01,2.6126015688360015865e+00,5.15464912967909771879e+00);
INSERT INTO "losses" VALUES('wti','2008-07-22','regime',1,6.46758124351715507627e-02,-2.54314396830324085385e-01,2.46362405731576750156e+00,3.75562117916139825979e+00);
INSERT INTO "losses" VALUES('wti','2008-07-23','garch',1,3.62436281710945273903e-01,-6.02026811455225185909e-01,1.00507221150718883961e+00,3.7531787588381848586e+00);
INSERT INTO "losses" VALUES('wti','2008-07-23','regime',1,3.62436281710945273903e-01,-6.02026811455225185909e-01,0.861817020317273,2.47087334382349155248e+00);
INSERT INTO "losses" VALUES('wti','2008-07-24','garch',1,1.71314492086866243525e+00,1.30887162123283218306e+00,4.17601044250237585231e-02,3.69506046944713617552e-01);
INSERT INTO "losses" VALUES('wti','2008-07-24','regime',1,1.71314492086866243525e+00,1.30887162123283218306e+00,6.97775351814788891147e-03,4.8184971516142108272e-02);
INSERT INTO "losses" VALUES('wti','2008-07-25','garch',1,8.08134949334969432399e-01,8.98963263618135499655e-01,4.38525948988617741974e-01,2.69144457115725277418e+00);
INSERT INTO "losses" VALUES('wti','2008-07-25','regime',1,8.08134949334969432399e-01,8.98963263618135499655e-01,3.25698679318979333885e-01,1.54808125854618);
INSERT INTO "losses" VALUES('wti','2008-07-28','garch',1,2.75688918106110136818e+00,-1.66038826214265355929e+00,1.19729642284418513753e-02,1.48960162730600587099e-01);
INSERT INTO "losses" VALUES('wti','2008-07-28','regime',1,2.75688918106110136818e+00,-1.66038826214265355929e+00,6.23827716232003837149e-02,0.611426289565954);
INSERT INTO "losses" VALUES('wti','2008-07-29','garch',1,1.04926575993793269603e+00,-1.02433674147612840954e+00,2.89609695298329805623e-01,2.12668059785753138513e+00);
INSERT INTO "losses" VALUES('wti','2008-07-29','regime',1,1.04926575993793269603e+00,-1.02433674147612840954e+00,1.943738723980517058e-01,1.11221230019885664042e+00);
INSERT INTO "losses" VALUES('wti','2008-07-30','garch',1,7.5848684201055269205e-02,2.7540639825729407164e-01,2.47404830305435297077e+00,5.27905133503036161357e+00);
INSERT INTO "losses" VALUES('wti','2008-07-30','regime',1,7.5848684201055269205e-02,2.7540639825729407164e-01,2.29758777510729661486e+00,3.61354564490441543256e+00);
INSERT INTO "losses" VALUES('wti','2008-07-31','garch',1,8.41216992323914544704e-03,-9.17178822435360530107e-02,4.60520625703120689564e+00,5.27616798896793692819e+00);
INSERT INTO "losses" VALUES('wti','2008-07-31','regime',1,8.41216992323914544704e-03,-9.17178822435360530107e-02,4.41513832240086223634e+00,3.59653443500804836929e+00);
INSERT INTO "losses" VALUES('wti','2008-08-01','garch',1,1.39589380717385558305e+00,-1.1814794992609289892e+00,1.05675101834138196466e-01,8.11266455968471911219e-01);
INSERT INTO "losses" VALUES('wti','2008-08-01','regime',1,1.39589380717385558305e+00,-1.1814794992609289892e+00,4.12473919486584517102e-02,2.41686554913030315905e-01);
INSERT INTO "losses" VALUES('wti','2008-08-04','garch',1,3.9614259461364526027e-01,6.29398597562502715163e-01,9.66451457306905847843e-01,4.01720742863706803404e+00);
INSERT INTO "losses" VALUES('wti','2008-08-04','regime',1,3.9614259461364526027e-01,6.29398597562502715163e-01,0.80944734192324,2.51252213555006465028e+00);
INSERT INTO "losses" VALUES('wti','2008-08-05','garch',1,1.5099730162014080026e+00,1.22880959314346505095e+00,8.25348490406088153292e-02,6.80328750639011659018e-01);
INSERT INTO "losses" VALUES('wti','2008-08-05','regime',1,1.5099730162014080026e+00,1.22880959314346505095e+00,2.68896386680590460116e-02,1.69791249332144567052e-01);
INSERT INTO "losses" VALUES('wti','2008-08-06','garch',1,9.0704319040438463606e-01,-9.52388151125571624788e-01,0.359003532528372,2.32350213931750859686e+00);
INSERT INTO "losses" VALUES('wti','2008-08-06','regime',1,9.0704319040438463606e-01,-9.52388151125571624788e-01,2.48167023604572101191e-01,1.2267378744694907855e+00);
INSERT INTO "losses" VALUES('wti','2008-08-07','garch',1,1.41389852839069063428e+00,1.18907465215212226894e+00,1.11811185139895519213e-01,8.99782634920562762737e-01);
INSERT INTO "losses" VALUES('wti','2008-08-07','regime',1,1.41389852839069063428e+00,1.18907465215212226894e+00,4.62876731848014255632e-02,2.85522959280204158272e-01);
INSERT INTO "losses" VALUES('wti','2008-08-08','garch',1,5.90352194526914,-2.42971643309855,5.65976347238842603104e-01,1.2346142424232533941e+01);
INSERT INTO "losses" VALUES('wti','2008-08-08','regime',1,5.90352194526914,-2.42971643309855,8.36919807941745919066e-01,1.49733040256242855292e+01);
INSERT INTO "losses" VALUES('wti','2008-08-11','garch',1,5.82664902062369538526e+00,-2.41384527686090422093e+00,3.91345705331603621601e-01,9.81227477809271);
INSERT INTO "losses" VALUES('wti','2008-08-11','regime',1,5.82664902062369538526e+00,-2.41384527686090422093e+00,5.77871182322175158674e-01,1.21579892358093140099e+01);
INSERT INTO "losses" VALUES('wti','2008-08-12','garch',1,5.50059207768863300813e-01,7.41659765504953938375e-01,7.91147843271294837208e-01,4.57267736618801645676e+00);
INSERT INTO "losses" VALUES('wti','2008-08-12','regime',1,5.50059207768863300813e-01,7.41659765504953938375e-01,6.9563792045418182397e-01,3.34676370467249739704e+00);
INSERT INTO "losses" VALUES('wti','2008-08-13','garch',1,1.53555029274991028387e+00,-1.23917322951632158378e+00,7.42143025929218325131e-02,6.11949754179060612102e-01);
INSERT INTO "losses" VALUES('wti','2008-08-13','regime',1,1.53555029274991028387e+00,-1.23917322951632158378e+00,3.5259220314309169808e-02,2.42005465201304420519e-01);
INSERT INTO "losses" VALUES('wti','2008-08-14','garch',1,2.27275596963018022833e+00,-1.50756624054473320484e+00,8.75988785223880128683e-04,9.59423251518748410049e-03);
INSERT INTO "losses" VALUES('wti','2008-08-14','regime',1,2.27275596963018022833e+00,-1.50756624054473320484e+00,5.01466465779221159948e-03,4.54153855581705470645e-02);
INSERT INTO "losses" VALUES('wti','2008-08-15','garch',1,1.52290689930907802152e-01,-3.90244397693173539209e-01,1.8297917525386,5.16298483818706088754e+00);
INSERT INTO "losses" VALUES('wti','2008-08-15','regime',1,1.52290689930907802152e-01,-3.90244397693173539209e-01,1.6987989525357347631e+00,3.82000225934854409359e+00);
INSERT INTO "losses" VALUES('wti','2008-08-18','garch',1,1.04411742356260694997e+00,-1.02182064158178320667e+00,2.37424383035827357701e-01,1.51212714580720075652e+00);
INSERT INTO "losses" VALUES('wti','2008-08-18','regime',1,1.04411742356260694997e+00,-1.02182064158178320667e+00,1.60301329618004917421e-01,8.22476770295456627302e-01);
INSERT INTO "losses" VALUES('wti','2008-08-19','garch',1,2.42618609437339732837e-01,4.92563305004889429028e-01,1.36792376698094919618e+00,4.3792745296031858615e+00);
INSERT INTO "losses" VALUES('wti','2008-08-19','regime',1,2.42618609437339732837e-01,4.92563305004889429028e-01,1.22863835268267385103e+00,3.0746504916406922625e+00);
INSERT INTO "losses" VALUES('wti','2008-08-20','garch',1,4.77711929290896364364e+00,-2.18566220924207854636e+00,3.50272158096462282728e-01,6.18006485257867410609e+00);
INSERT INTO "losses" VALUES('wti','2008-08-20','regime',1,4.77711929290896364364e+00,-2.18566220924207854636e+00,5.55053027352312433606e-01,8.00192089216473334545e+00);
INSERT INTO "losses" VALUES('wti','2008-08-21','garch',1,2.9578669802900120489e-01,-5.43862756611446229726e-01,1.29050716999122583317e+00,5.35574293011461399771e+00);
INSERT INTO "losses" VALUES('wti','2008-08-21','regime',1,2.9578669802900120489e-01,-5.43862756611446229726e-01,1.16337746226369675994e+00,3.8510973372694565775e+00);
INSERT INTO "losses" VALUES('wti','2008-08-22','garch',1,2.24077078486793617177e+01,4.73367804658062496514e+00,6.53081969833442954609e+00,4.05000399451930093164e+02);
INSERT INTO "losses" VALUES('wti','2008-08-22','regime',1,2.24077078486793617177e+01,4.73367804658062496514e+00,8.02626700664401,4.18339942176149634164e+02);
INSERT INTO "losses" VALUES('wti','2008-08-25','garch',1,3.00075499551436149225e-02,1.73226874228982197223e-01,3.90995902055432864585e+00,1.61875536721692938613e+01);
INSERT INTO "losses" VALUES('wti','2008-08-25','regime',1,3.00075499551436149225e-02,1.73226874228982197223e-01,3.94797025161692438643e+00,1.74857011860398436908e+01);
INSERT INTO "losses" VALUES('wti','2008-08-26','garch',1,8.22341610818783408376e+00,-2.86764992776102900506e+00,1.3343553333834714536e+00,3.54316063156978913175e+01);
INSERT INTO "losses" VALUES('wti','2008-08-26','regime',1,8.22341610818783408376e+00,-2.86764992776102900506e+00,1.137616886484109191e+00,3.32358415290052491277e+01);
INSERT INTO "losses" VALUES('wti','2008-08-27','garch',1,7.86091414823799183864e-01,8.86617964415226111896e-01,5.68367374777160705434e-01,4.33553041418101692272e+00);
INSERT INTO "losses" VALUES('wti','2008-08-27','regime',1,7.86091414823799183864e-01,8.86617964415226111896e-01,7.03675573168779155963e-01,7.02207475502935);
INSERT INTO "losses" VALUES('wti','2008-08-28','garch',1,6.73183084020890443177e-01,8.20477351315007652488e-01,5.32786059484624541227e-01,2.77081561466387737979e+00);
INSERT INTO "losses" VALUES('wti','2008-08-28','regime',1,6.73183084020890443177e-01,8.20477351315007652488e-01,6.54638663763461581268e-01,4.35290721243317602073e+00);
INSERT INTO "losses" VALUES('wti','2008-08-29','garch',1,4.32389278802776111376e+00,2.07939721747139039109e+00,2.38119717794026408697e-01,3.98254958214486975975e+00);
INSERT INTO "losses" VALUES('wti','2008-08-29','regime',1,4.32389278802776111376e+00,2.07939721747139039109e+00,1.67007107468204463174e-01,3.13901051940218023261e+00);
INSERT INTO "losses" VALUES('wti','2008-09-01','garch',1,5.21654229319043136192e-02,2.28397510783073798279e-01,2.93644499485839816088e+00,6.61993540816100267676e+00);
INSERT INTO "losses" VALUES('wti','2008-09-01','regime',1,5.21654229319043136192e-02,2.28397510783073798279e-01,3.05781849377145764634e+00,8.51796734539131);
INSERT INTO "losses" VALUES('wti','2008-09-02','garch',1,9.49285429625637111605e-01,-9.7431279865638487081e-01,3.32831373803431418423e-01,2.21985536242064718237e+00);
INSERT INTO "losses" VALUES('wti','2008-09-02','regime',1,9.49285429625637111605e-01,-9.7431279865638487081e-01,3.1264718840051752835e-01,1.98747855794697314557e+00);
INSERT INTO "losses" VALUES('wti','2008-09-03','garch',1,4.44594286745004,2.10854045904982356773e+00,2.31624679921869525145e-01,4.13554469968153082248e+00);
INSERT INTO "losses" VALUES('wti','2008-09-03','regime',1,4.44594286745004,2.10854045904982356773e+00,2.98295421030043694798e-01,4.85607309089595418072e+00);
INSERT INTO "losses" VALUES('wti','2008-09-04','garch',1,1.13577925505295151964e+00,1.0657294473988,2.57469717756628302396e-01,2.04372941961569365432e+00);
INSERT INTO "losses" VALUES('wti','2008-09-04','regime',1,1.13577925505295151964e+00,1.0657294473988,2.46943382923280330132e-01,1.90776712325941644188e+00);
INSERT INTO "losses" VALUES('wti','2008-09-05','garch',1,7.26560904465479584501e+00,-2.69547937195868669846e+00,8.6679924203417035855e-01,2.30485691725848838027e+01);
INSERT INTO "losses" VALUES('wti','2008-09-05','regime',1,7.26560904465479584501e+00,-2.69547937195868669846e+00,9.89606779974659067633e-01,2.44529581553200152659e+01);
INSERT INTO "losses" VALUES('wti','2008-09-08','garch',1,1.25650396549845710936e+00,1.12093887678965664633e+00,2.28790025582080946975e-01,2.06248240742605215558e+00);
INSERT INTO "losses" VALUES('wti','2008-09-08','regime',1,1.25650396549845710936e+00,1.12093887678965664633e+00,2.40259784967383538401e-01,2.23241846636579754914e+00);
INSERT INTO "losses" VALUES('wti','2008-09-09','garch',1,1.29319707736948480425e-01,-3.59610494475548492232e-01,2.02160327240515513835e+00,5.73179412748766559104e+00);
INSERT INTO "losses" VALUES('wti','2008-09-09','regime',1,1.29319707736948480425e-01,-3.59610494475548492232e-01,2.00766638965212473877e+00,5.55687688424809067555e+00);
INSERT INTO "losses" VALUES('wti','2008-09-10','garch',1,2.80041216695167527461e+00,1.67344320696929393932e+00,1.1533242080200123425e-02,1.48588074370191197681e-01);
INSERT INTO "losses" VALUES('wti','2008-09-10','regime',1,2.80041216695167527461e+00,1.67344320696929393932e+00,2.55487579950348653312e-02,3.00407845183207622419e-01);
INSERT INTO "losses" VALUES('wti','2008-09-11','garch',1,3.14674818190938565543e-01,-5.60958838232306078452e-01,1.20094313188097867595e+00,4.81132266478240566698e+00);
INSERT INTO "losses" VALUES('wti','2008-09-11','regime',1,3.14674818190938565543e-01,-5.60958838232306078452e-01,1.14580754420047181696e+00,4.15967465586710805069e+00);
INSERT INTO "losses" VALUES('wti','2008-09-12','garch',1,8.88036187172347268869e+01,9.42356719704564582684e+00,3.22206166991551441465e+01,7463.61795208839);
INSERT INTO "losses" VALUES('wti','2008-09-12','regime',1,8.88036187172347268869e+01,9.42356719704564582684e+00,3.58427359922500272655e+01,7.50187692621622772984e+03);
INSERT INTO "losses" VALUES('wti','2008-09-15','garch',1,5.49582926790523451643e+00,2.34431850820344678254e+00,1.78676797480958882147e-04,1.05058196346638956647e-02);
INSERT INTO "losses" VALUES('wti','2008-09-15','regime',1,5.49582926790523451643e+00,2.34431850820344678254e+00,4.87976119230757454658e-02,4.60274866459611);
INSERT INTO "losses" VALUES('wti','2008-09-16','garch',1,4.94412053708769505533e+01,7.03144404591808935833e+00,8.60409562603388522461e+00,2.0569992228512796828e+03);
INSERT INTO "losses" VALUES('wti','2008-09-16','regime',1,4.94412053708769505533e+01,7.03144404591808935833e+00,6.04916866813481757247e+00,1.9458303324140097174e+03);
INSERT INTO "losses" VALUES('wti','2008-09-17','garch',1,6.19567570233059555784e-02,-2.48911142826724329779e-01,3.97111997204076061507e+00,7.78563859106443487698e+01);
INSERT INTO "losses" VALUES('wti','2008-09-17','regime',1,6.19567570233059555784e-02,-2.48911142826724329779e-01,3.93119627371171542762e+00,71.7988995090162);
INSERT INTO "losses" VALUES('wti','2008-09-18','garch',1,2.46562141184094585355e+01,-4.96550240342399362702e+00,2.33906794988618660369e+00,3.86536617311177508335e+02);
INSERT INTO "losses" VALUES('wti','2008-09-18','regime',1,2.46562141184094585355e+01,-4.96550240342399362702e+00,1.76366778632228626833e+00,352.815107350332);
INSERT INTO "losses" VALUES('wti','2008-09-19','garch',1,6.38234153284527261362e-01,7.9889558346790678911e-01,1.45117371213059520584e+00,3.71872390232068568134e+01);
INSERT INTO "losses" VALUES('wti','2008-09-19','regime',1,6.38234153284527261362e-01,7.9889558346790678911e-01,1.46991992227073131616e+00,3.89243208469702892679e+01);
INSERT INTO "losses" VALUES('wti','2008-09-22','garch',1,5.74740160281394096841e+01,7.58116191807953754278e+00,8.73044992861342450396e+00,2.7853478822544561809e+03);
INSERT INTO "losses" VALUES('wti','2008-09-22','regime',1,5.74740160281394096841e+01,7.58116191807953754278e+00,6.69693718432906415216e+00,2.67561004278167865783e+03);
CREATE TABLE prices (
	series VARCHAR NOT NULL,
	kind VARCHAR NOT NULL,
	date DATE NOT NULL,
	open FLOAT,
	high FLOAT,
	low FLOAT,
	close FLOAT NOT NULL,
	PRIMARY KEY (series, kind, date)
)
 WITHOUT ROWID

;
INSERT INTO "prices" VALUES('wti','price','2007-06-01',NULL,NULL,NULL,69.56);
INSERT INTO "prices" VALUES('wti','price','2007-06-04',NULL,NULL,NULL,69.51);
INSERT INTO "prices" VALUES('wti','price','2007-06-05',NULL,NULL,NULL,67.31);
INSERT INTO "prices" VALUES('wti','price','2007-06-06',NULL,NULL,NULL,68.99);
INSERT INTO "prices" VALUES('wti','price','2007-06-07',NULL,NULL,NULL,67.16);
INSERT INTO "prices" VALUES('wti','price','2007-06-08',NULL,NULL,NULL,66.32);
INSERT INTO "prices" VALUES('wti','price','2007-06-11',NULL,NULL,NULL,66.82);
INSERT INTO "prices" VALUES('wti','price','2007-06-12',NULL,NULL,NULL,65.58);
INSERT INTO "prices" VALUES('wti','price','2007-06-13',NULL,NULL,NULL,64.55);
INSERT INTO "prices" VALUES('wti','price','2007-06-14',NULL,NULL,NULL,63.68);
INSERT INTO "prices" VALUES('wti','price','2007-06-15',NULL,NULL,NULL,64.2);
INSERT INTO "prices" VALUES('wti','price','2007-06-18',NULL,NULL,NULL,66.45);
INSERT INTO "prices" VALUES('wti','price','2007-06-19',NULL,NULL,NULL,66.49);
INSERT INTO "prices" VALUES('wti','price','2007-06-20',NULL,NULL,NULL,65.39);
INSERT INTO "prices" VALUES('wti','price','2007-06-21',NULL,NULL,NULL,65.92);
INSERT INTO "prices" VALUES('wti','price','2007-06-22',NULL,NULL,NULL,65.33);
INSERT INTO "prices" VALUES('wti','price','2007-06-25',NULL,NULL,NULL,65.31);
INSERT INTO "prices" VALUES('wti','price','2007-06-26',NULL,NULL,NULL,66.47);
INSERT INTO "prices" VALUES('wti','price','2007-06-27',NULL,NULL,NULL,65.73);
INSERT INTO "prices" VALUES('wti','price','2007-06-28',NULL,NULL,NULL,65.74);
INSERT INTO "prices" VALUES('wti','price','2007-06-29',NULL,NULL,NULL,64.88);
INSERT INTO "prices" VALUES('wti','price','2007-07-02',NULL,NULL,NULL,64.73);
INSERT INTO "prices" VALUES('wti','price','2007-07-03',NULL,NULL,NULL,64.98);
INSERT INTO "prices" VALUES('wti','price','2007-07-04',NULL,NULL,NULL,64.02);
INSERT INTO "prices" VALUES('wti','price','2007-07-05',NULL,NULL,NULL,63.7);
INSERT INTO "prices" VALUES('wti','price','2007-07-06',NULL,NULL,NULL,63.47);
INSERT INTO "prices" VALUES('wti','price','2007-07-09',NULL,NULL,NULL,62.87);
INSERT INTO "prices" VALUES('wti','price','2007-07-10',NULL,NULL,NULL,61.76);
INSERT INTO "prices" VALUES('wti','price','2007-07-11',NULL,NULL,NULL,60.45);
INSERT INTO "prices" VALUES('wti','price','2007-07-12',NULL,NULL,NULL,60.31);
INSERT INTO "prices" VALUES('wti','price','2007-07-13',NULL,NULL,NULL,60.07);
INSERT INTO "prices" VALUES('wti','price','2007-07-16',NULL,NULL,NULL,62.12);
INSERT INTO "prices" VALUES('wti','price','2007-07-17',NULL,NULL,NULL,59.89);
INSERT INTO "prices" VALUES('wti','price','2007-07-18',NULL,NULL,NULL,59.99);
INSERT INTO "prices" VALUES('wti','price','2007-07-19',NULL,NULL,NULL,60.32);
INSERT INTO "prices" VALUES('wti','price','2007-07-20',NULL,NULL,NULL,61.57);
INSERT INTO "prices" VALUES('wti','price','2007-07-23',NULL,NULL,NULL,62.03);
INSERT INTO "prices" VALUES('wti','price','2007-07-24',NULL,NULL,NULL,61.25);
INSERT INTO "prices" VALUES('wti','price','2007-07-25',NULL,NULL,NULL,61.25);
INSERT INTO "prices" VALUES('wti','price','2007-07-26',NULL,NULL,NULL,61.75);
INSERT INTO "prices" VALUES('wti','price','2007-07-27',NULL,NULL,NULL,61.46);
INSERT INTO "prices" VALUES('wti','price','2007-07-30',NULL,NULL,NULL,62.18);
INSERT INTO "prices" VALUES('wti','price','2007-07-31',NULL,NULL,NULL,60.46);
INSERT INTO "prices" VALUES('wti','price','2007-08-01',NULL,NULL,NULL,62.05);
INSERT INTO "prices" VALUES('wti','price','2007-08-02',NULL,NULL,NULL,63.43);
INSERT INTO "prices" VALUES('wti','price','2007-08-03',NULL,NULL,NULL,63.11);
INSERT INTO "prices" VALUES('wti','price','2007-08-06',NULL,NULL,NULL,63.69);
INSERT INTO "prices" VALUES('wti','price','2007-08-07',NULL,NULL,NULL,63.74);
INSERT INTO "prices" VALUES('wti','price','2007-08-08',NULL,NULL,NULL,62.95);
INSERT INTO "prices" VALUES('wti','price','2007-08-09',NULL,NULL,NULL,63.03);
INSERT INTO "prices" VALUES('wti','price','2007-08-10',NULL,NULL,NULL,63.99);
INSERT INTO "prices" VALUES('wti','price','2007-08-13',NULL,NULL,NULL,63.62);
INSERT INTO "prices" VALUES('wti','price','2007-08-14',NULL,NULL,NULL,63.27);
INSERT INTO "prices" VALUES('wti','price','2007-08-15',NULL,NULL,NULL,63.19);
INSERT INTO "prices" VALUES('wti','price','2007-08-16',NULL,NULL,NULL,63.61);
INSERT INTO "prices" VALUES('wti','price','2007-08-17',NULL,NULL,NULL,64.84);
INSERT INTO "prices" VALUES('wti','price','2007-08-20',NULL,NULL,NULL,64.22);
INSERT INTO "prices" VALUES('wti','price','2007-08-21',NULL,NULL,NULL,64.72);
INSERT INTO "prices" VALUES('wti','price','2007-08-22',NULL,NULL,NULL,64.93);
INSERT INTO "prices" VALUES('wti','price','2007-08-23',NULL,NULL,NULL,63.14);
INSERT INTO "prices" VALUES('wti','price','2007-08-24',NULL,NULL,NULL,62.75);
INSERT INTO "prices" VALUES('wti','price','2007-08-27',NULL,NULL,NULL,62.62);
INSERT INTO "prices" VALUES('wti','price','2007-08-28',NULL,NULL,NULL,62.58);
INSERT INTO "prices" VALUES('wti','price','2007-08-29',NULL,NULL,NULL,62.89);
INSERT INTO "prices" VALUES('wti','price','2007-08-30',NULL,NULL,NULL,60.99);
INSERT INTO "prices" VALUES('wti','price','2007-08-31',NULL,NULL,NULL,61.04);
INSERT INTO "prices" VALUES('wti','price','2007-09-03',NULL,NULL,NULL,60.42);
INSERT INTO "prices" VALUES('wti','price','2007-09-04',NULL,NULL,NULL,59.13);
INSERT INTO "prices" VALUES('wti','price','2007-09-05',NULL,NULL,NULL,59.6);
INSERT INTO "prices" VALUES('wti','price','2007-09-06',NULL,NULL,NULL,60.26);
INSERT INTO "prices" VALUES('wti','price','2007-09-07',NULL,NULL,NULL,59.67);
INSERT INTO "prices" VALUES('wti','price','2007-09-10',NULL,NULL,NULL,60.43);
INSERT INTO "prices" VALUES('wti','price','2007-09-11',NULL,NULL,NULL,60.08);
INSERT INTO "prices" VALUES('wti','price','2007-09-12',NULL,NULL,NULL,60.14);
INSERT INTO "prices" VALUES('wti','price','2007-09-13',NULL,NULL,NULL,59.16);
INSERT INTO "prices" VALUES('wti','price','2007-09-14',NULL,NULL,NULL,60.58);
INSERT INTO "prices" VALUES('wti','price','2007-09-17',NULL,NULL,NULL,58.21);
INSERT INTO "prices" VALUES('wti','price','2007-09-18',NULL,NULL,NULL,58.13);
INSERT INTO "prices" VALUES('wti','price','2007-09-19',NULL,NULL,NULL,58.74);
INSERT INTO "prices" VALUES('wti','price','2007-09-20',NULL,NULL,NULL,56.98);
INSERT INTO "prices" VALUES('wti','price','2007-09-21',NULL,NULL,NULL,56.82);
INSERT INTO "prices" VALUES('wti','price','2007-09-24',NULL,NULL,NULL,56.75);
INSERT INTO "prices" VALUES('wti','price','2007-09-25',NULL,NULL,NULL,57.46);
INSERT INTO "prices" VALUES('wti','price','2007-09-26',NULL,NULL,NULL,58.54);
INSERT INTO "prices" VALUES('wti','price','2007-09-27',NULL,NULL,NULL,58.19);
INSERT INTO "prices" VALUES('wti','price','2007-09-28',NULL,NULL,NULL,56.99);
INSERT INTO "prices" VALUES('wti','price','2007-10-01',NULL,NULL,NULL,58.17);
INSERT INTO "prices" VALUES('wti','price','2007-10-02',NULL,NULL,NULL,59.25);
INSERT INTO "prices" VALUES('wti','price','2007-10-03',NULL,NULL,NULL,58.84);
INSERT INTO "prices" VALUES('wti','price','2007-10-04',NULL,NULL,NULL,59.15);
INSERT INTO "prices" VALUES('wti','price','2007-10-05',NULL,NULL,NULL,59.49);
INSERT INTO "prices" VALUES('wti','price','2007-10-08',NULL,NULL,NULL,60.0);
INSERT INTO "prices" VALUES('wti','price','2007-10-09',NULL,NULL,NULL,60.18);
INSERT INTO "prices" VALUES('wti','price','2007-10-10',NULL,NULL,NULL,61.46);
INSERT INTO "prices" VALUES('wti','price','2007-10-11',NULL,NULL,NULL,59.88);
INSERT INTO "prices" VALUES('wti','price','2007-10-12',NULL,NULL,NULL,60.82);
INSERT INTO "prices" VALUES('wti','price','2007-10-15',NULL,NULL,NULL,61.17);
INSERT INTO "prices" VALUES('wti','price','2007-10-16',NULL,NULL,NULL,60.97);
INSERT INTO "prices" VALUES('wti','price','2007-10-17',NULL,NULL,NULL,62.06);
INSERT INTO "prices" VALUES('wti','price','2007-10-18',NULL,NULL,NULL,59.91);
INSERT INTO "prices" VALUES('wti','price','2007-10-19',NULL,NULL,NULL,60.97);
INSERT INTO "prices" VALUES('wti','price','2007-10-22',NULL,NULL,NULL,61.32);
INSERT INTO "prices" VALUES('wti','price','2007-10-23',NULL,NULL,NULL,60.29);
INSERT INTO "prices" VALUES('wti','price','2007-10-24',NULL,NULL,NULL,60.68);
INSERT INTO "prices" VALUES('wti','price','2007-10-25',NULL,NULL,NULL,60.4);
INSERT INTO "prices" VALUES('wti','price','2007-10-26',NULL,NULL,NULL,62.79);
INSERT INTO "prices" VALUES('wti','price','2007-10-29',NULL,NULL,NULL,64.54);
INSERT INTO "prices" VALUES('wti','price','2007-10-30',NULL,NULL,NULL,64.97);
INSERT INTO "prices" VALUES('wti','price','2007-10-31',NULL,NULL,NULL,64.27);
INSERT INTO "prices" VALUES('wti','price','2007-11-01',NULL,NULL,NULL,63.71);
INSERT INTO "prices" VALUES('wti','price','2007-11-02',NULL,NULL,NULL,63.4);
INSERT INTO "prices" VALUES('wti','price','2007-11-05',NULL,NULL,NULL,62.87);
INSERT INTO "prices" VALUES('wti','price','2007-11-06',NULL,NULL,NULL,62.03);
INSERT INTO "prices" VALUES('wti','price','2007-11-07',NULL,NULL,NULL,61.48);
INSERT INTO "prices" VALUES('wti','price','2007-11-08',NULL,NULL,NULL,61.23);
INSERT INTO "prices" VALUES('wti','price','2007-11-09',NULL,NULL,NULL,60.75);
INSERT INTO "prices" VALUES('wti','price','2007-11-12',NULL,NULL,NULL,60.12);
INSERT INTO "prices" VALUES('wti','price','2007-11-13',NULL,NULL,NULL,59.29);
INSERT INTO "prices" VALUES('wti','price','2007-11-14',NULL,NULL,NULL,61.6);
INSERT INTO "prices" VALUES('wti','price','2007-11-15',NULL,NULL,NULL,60.26);
INSERT INTO "prices" VALUES('wti','price','2007-11-16',NULL,NULL,NULL,59.34);
INSERT INTO "prices" VALUES('wti','price','2007-11-19',NULL,NULL,NULL,59.73);
INSERT INTO "prices" VALUES('wti','price','2007-11-20',NULL,NULL,NULL,59.44);
INSERT INTO "prices" VALUES('wti','price','2007-11-21',NULL,NULL,NULL,59.82);
INSERT INTO "prices" VALUES('wti','price','2007-11-22',NULL,NULL,NULL,60.54);
INSERT INTO "prices" VALUES('wti','price','2007-11-23',NULL,NULL,NULL,61.69);
INSERT INTO "prices" VALUES('wti','price','2007-11-26',NULL,NULL,NULL,62.39);
INSERT INTO "prices" VALUES('wti','price','2007-11-27',NULL,NULL,NULL,61.47);
INSERT INTO "prices" VALUES('wti','price','2007-11-28',NULL,NULL,NULL,62.5);
INSERT INTO "prices" VALUES('wti','price','2007-11-29',NULL,NULL,NULL,60.87);
INSERT INTO "prices" VALUES('wti','price','2007-11-30',NULL,NULL,NULL,60.76);
INSERT INTO "prices" VALUES('wti','price','2007-12-03',NULL,NULL,NULL,60.31);
INSERT INTO "prices" VALUES('wti','price','2007-12-04',NULL,NULL,NULL,59.36);
INSERT INTO "prices" VALUES('wti','price','2007-12-05',NULL,NULL,NULL,59.89);
INSERT INTO "prices" VALUES('wti','price','2007-12-06',NULL,NULL,NULL,59.72);
INSERT INTO "prices" VALUES('wti','price','2007-12-07',NULL,NULL,NULL,60.65);
INSERT INTO "prices" VALUES('wti','price','2007-12-10',NULL,NULL,NULL,59.31);
INSERT INTO "prices" VALUES('wti','price','2007-12-11',NULL,NULL,NULL,60.07);
INSERT INTO "prices" VALUES('wti','price','2007-12-12',NULL,NULL,NULL,60.52);
INSERT INTO "prices" VALUES('wti','price','2007-12-13',NULL,NULL,NULL,60.63);
INSERT INTO "prices" VALUES('wti','price','2007-12-14',NULL,NULL,NULL,59.36);
INSERT INTO "prices" VALUES('wti','price','2007-12-17',NULL,NULL,NULL,59.13);
INSERT INTO "prices" VALUES('wti','price','2007-12-18',NULL,NULL,NULL,57.78);
INSERT INTO "prices" VALUES('wti','price','2007-12-19',NULL,NULL,NULL,56.0);
INSERT INTO "prices" VALUES('wti','price','2007-12-20',NULL,NULL,NULL,58.82);
INSERT INTO "prices" VALUES('wti','price','2007-12-21',NULL,NULL,NULL,59.69);
INSERT INTO "prices" VALUES('wti','price','2007-12-24',NULL,NULL,NULL,61.31);
INSERT INTO "prices" VALUES('wti','price','2007-12-25',NULL,NULL,NULL,60.92);
INSERT INTO "prices" VALUES('wti','price','2007-12-26',NULL,NULL,NULL,61.56);
INSERT INTO "prices" VALUES('wti','price','2007-12-27',NULL,NULL,NULL,62.21);
INSERT INTO "prices" VALUES('wti','price','2007-12-28',NULL,NULL,NULL,62.77);
INSERT INTO "prices" VALUES('wti','price','2007-12-31',NULL,NULL,NULL,62.78);
INSERT INTO "prices" VALUES('wti','price','2008-01-01',NULL,NULL,NULL,62.56);
INSERT INTO "prices" VALUES('wti','price','2008-01-02',NULL,NULL,NULL,60.65);
INSERT INTO "prices" VALUES('wti','price','2008-01-03',NULL,NULL,NULL,61.21);
INSERT INTO "prices" VALUES('wti','price','2008-01-04',NULL,NULL,NULL,61.6);
INSERT INTO "prices" VALUES('wti','price','2008-01-07',NULL,NULL,NULL,62.64);
INSERT INTO "prices" VALUES('wti','price','2008-01-08',NULL,NULL,NULL,62.38);
INSERT INTO "prices" VALUES('wti','price','2008-01-09',NULL,NULL,NULL,64.03);
INSERT INTO "prices" VALUES('wti','price','2008-01-10',NULL,NULL,NULL,63.6);
INSERT INTO "prices" VALUES('wti','price','2008-01-11',NULL,NULL,NULL,62.42);
INSERT INTO "prices" VALUES('wti','price','2008-01-14',NULL,NULL,NULL,63.3);
INSERT INTO "prices" VALUES('wti','price','2008-01-15',NULL,NULL,NULL,62.86);
INSERT INTO "prices" VALUES('wti','price','2008-01-16',NULL,NULL,NULL,61.69);
INSERT INTO "prices" VALUES('wti','price','2008-01-17',NULL,NULL,NULL,61.8);
INSERT INTO "prices" VALUES('wti','price','2008-01-18',NULL,NULL,NULL,62.51);
INSERT INTO "prices" VALUES('wti','price','2008-01-21',NULL,NULL,NULL,62.73);
INSERT INTO "prices" VALUES('wti','price','2008-01-22',NULL,NULL,NULL,63.2);
INSERT INTO "prices" VALUES('wti','price','2008-01-23',NULL,NULL,NULL,67.22);
INSERT INTO "prices" VALUES('wti','price','2008-01-24',NULL,NULL,NULL,68.05);
INSERT INTO "prices" VALUES('wti','price','2008-01-25',NULL,NULL,NULL,69.64);
INSERT INTO "prices" VALUES('wti','price','2008-01-28',NULL,NULL,NULL,67.59);
INSERT INTO "prices" VALUES('wti','price','2008-01-29',NULL,NULL,NULL,67.96);
INSERT INTO "prices" VALUES('wti','price','2008-01-30',NULL,NULL,NULL,68.76);
INSERT INTO "prices" VALUES('wti','price','2008-01-31',NULL,NULL,NULL,68.38);
INSERT INTO "prices" VALUES('wti','price','2008-02-01',NULL,NULL,NULL,67.49);
INSERT INTO "prices" VALUES('wti','price','2008-02-04',NULL,NULL,NULL,67.89);
INSERT INTO "prices" VALUES('wti','price','2008-02-05',NULL,NULL,NULL,67.57);
INSERT INTO "prices" VALUES('wti','price','2008-02-06',NULL,NULL,NULL,66.97);
INSERT INTO "prices" VALUES('wti','price','2008-02-07',NULL,NULL,NULL,68.14);
INSERT INTO "prices" VALUES('wti','price','2008-02-08',NULL,NULL,NULL,69.52);
INSERT INTO "prices" VALUES('wti','price','2008-02-11',NULL,NULL,NULL,69.83);
INSERT INTO "prices" VALUES('wti','price','2008-02-12',NULL,NULL,NULL,69.36);
INSERT INTO "prices" VALUES('wti','price','2008-02-13',NULL,NULL,NULL,69.9);
INSERT INTO "prices" VALUES('wti','price','2008-02-14',NULL,NULL,NULL,70.77);
INSERT INTO "prices" VALUES('wti','price','2008-02-15',NULL,NULL,NULL,71.44);
INSERT INTO "prices" VALUES('wti','price','2008-02-18',NULL,NULL,NULL,69.9);
INSERT INTO "prices" VALUES('wti','price','2008-02-19',NULL,NULL,NULL,69.55);
INSERT INTO "prices" VALUES('wti','price','2008-02-20',NULL,NULL,NULL,69.93);
INSERT INTO "prices" VALUES('wti','price','2008-02-21',NULL,NULL,NULL,70.58);
INSERT INTO "prices" VALUES('wti','price','2008-02-22',NULL,NULL,NULL,71.61);
INSERT INTO "prices" VALUES('wti','price','2008-02-25',NULL,NULL,NULL,72.43);
INSERT INTO "prices" VALUES('wti','price','2008-02-26',NULL,NULL,NULL,71.2);
INSERT INTO "prices" VALUES('wti','price','2008-02-27',NULL,NULL,NULL,70.45);
INSERT INTO "prices" VALUES('wti','price','2008-02-28',NULL,NULL,NULL,69.17);
INSERT INTO "prices" VALUES('wti','price','2008-02-29',NULL,NULL,NULL,71.07);
INSERT INTO "prices" VALUES('wti','price','2008-03-03',NULL,NULL,NULL,71.26);
INSERT INTO "prices" VALUES('wti','price','2008-03-04',NULL,NULL,NULL,71.86);
INSERT INTO "prices" VALUES('wti','price','2008-03-05',NULL,NULL,NULL,72.98);
INSERT INTO "prices" VALUES('wti','price','2008-03-06',NULL,NULL,NULL,72.62);
INSERT INTO "prices" VALUES('wti','price','2008-03-07',NULL,NULL,NULL,71.38);
INSERT INTO "prices" VALUES('wti','price','2008-03-10',NULL,NULL,NULL,70.92);
INSERT INTO "prices" VALUES('wti','price','2008-03-11',NULL,NULL,NULL,70.76);
INSERT INTO "prices" VALUES('wti','price','2008-03-12',NULL,NULL,NULL,72.38);
INSERT INTO "prices" VALUES('wti','price','2008-03-13',NULL,NULL,NULL,73.33);
INSERT INTO "prices" VALUES('wti','price','2008-03-14',NULL,NULL,NULL,72.14);
INSERT INTO "prices" VALUES('wti','price','2008-03-17',NULL,NULL,NULL,72.86);
INSERT INTO "prices" VALUES('wti','price','2008-03-18',NULL,NULL,NULL,73.67);
INSERT INTO "prices" VALUES('wti','price','2008-03-19',NULL,NULL,NULL,72.51);
INSERT INTO "prices" VALUES('wti','price','2008-03-20',NULL,NULL,NULL,72.39);
INSERT INTO "prices" VALUES('wti','price','2008-03-21',NULL,NULL,NULL,70.41);
INSERT INTO "prices" VALUES('wti','price','2008-03-24',NULL,NULL,NULL,70.76);
INSERT INTO "prices" VALUES('wti','price','2008-03-25',NULL,NULL,NULL,70.42);
INSERT INTO "prices" VALUES('wti','price','2008-03-26',NULL,NULL,NULL,69.01);
INSERT INTO "prices" VALUES('wti','price','2008-03-27',NULL,NULL,NULL,68.29);
INSERT INTO "prices" VALUES('wti','price','2008-03-28',NULL,NULL,NULL,68.54);
INSERT INTO "prices" VALUES('wti','price','2008-03-31',NULL,NULL,NULL,67.97);
INSERT INTO "prices" VALUES('wti','price','2008-04-01',NULL,NULL,NULL,68.28);
INSERT INTO "prices" VALUES('wti','price','2008-04-02',NULL,NULL,NULL,68.85);
INSERT INTO "prices" VALUES('wti','price','2008-04-03',NULL,NULL,NULL,67.98);
INSERT INTO "prices" VALUES('wti','price','2008-04-04',NULL,NULL,NULL,67.67);
INSERT INTO "prices" VALUES('wti','price','2008-04-07',NULL,NULL,NULL,69.88);
INSERT INTO "prices" VALUES('wti','price','2008-04-08',NULL,NULL,NULL,70.01);
INSERT INTO "prices" VALUES('wti','price','2008-04-09',NULL,NULL,NULL,69.12);
INSERT INTO "prices" VALUES('wti','price','2008-04-10',NULL,NULL,NULL,69.19);
INSERT INTO "prices" VALUES('wti','price','2008-04-11',NULL,NULL,NULL,67.81);
INSERT INTO "prices" VALUES('wti','price','2008-04-14',NULL,NULL,NULL,68.97);
INSERT INTO "prices" VALUES('wti','price','2008-04-15',NULL,NULL,NULL,69.36);
INSERT INTO "prices" VALUES('wti','price','2008-04-16',NULL,NULL,NULL,70.5);
INSERT INTO "prices" VALUES('wti','price','2008-04-17',NULL,NULL,NULL,71.46);
INSERT INTO "prices" VALUES('wti','price','2008-04-18',NULL,NULL,NULL,71.88);
INSERT INTO "prices" VALUES('wti','price','2008-04-21',NULL,NULL,NULL,72.93);
INSERT INTO "prices" VALUES('wti','price','2008-04-22',NULL,NULL,NULL,73.14);
INSERT INTO "prices" VALUES('wti','price','2008-04-23',NULL,NULL,NULL,72.42);
INSERT INTO "prices" VALUES('wti','price','2008-04-24',NULL,NULL,NULL,71.32);
INSERT INTO "prices" VALUES('wti','price','2008-04-25',NULL,NULL,NULL,70.84);
INSERT INTO "prices" VALUES('wti','price','2008-04-28',NULL,NULL,NULL,68.23);
INSERT INTO "prices" VALUES('wti','price','2008-04-29',NULL,NULL,NULL,70.12);
INSERT INTO "prices" VALUES('wti','price','2008-04-30',NULL,NULL,NULL,68.34);
INSERT INTO "prices" VALUES('wti','price','2008-05-01',NULL,NULL,NULL,68.26);
INSERT INTO "prices" VALUES('wti','price','2008-05-02',NULL,NULL,NULL,66.93);
INSERT INTO "prices" VALUES('wti','price','2008-05-05',NULL,NULL,NULL,64.92);
INSERT INTO "prices" VALUES('wti','price','2008-05-06',NULL,NULL,NULL,64.84);
INSERT INTO "prices" VALUES('wti','price','2008-05-07',NULL,NULL,NULL,64.55);
INSERT INTO "prices" VALUES('wti','price','2008-05-08',NULL,NULL,NULL,64.39);
INSERT INTO "prices" VALUES('wti','price','2008-05-09',NULL,NULL,NULL,64.93);
INSERT INTO "prices" VALUES('wti','price','2008-05-12',NULL,NULL,NULL,64.33);
INSERT INTO "prices" VALUES('wti','price','2008-05-13',NULL,NULL,NULL,64.69);
INSERT INTO "prices" VALUES('wti','price','2008-05-14',NULL,NULL,NULL,65.19);
INSERT INTO "prices" VALUES('wti','price','2008-05-15',NULL,NULL,NULL,64.87);
INSERT INTO "prices" VALUES('wti','price','2008-05-16',NULL,NULL,NULL,64.59);
INSERT INTO "prices" VALUES('wti','price','2008-05-19',NULL,NULL,NULL,65.12);
INSERT INTO "prices" VALUES('wti','price','2008-05-20',NULL,NULL,NULL,65.17);
INSERT INTO "prices" VALUES('wti','price','2008-05-21',NULL,NULL,NULL,65.33);
INSERT INTO "prices" VALUES('wti','price','2008-05-22',NULL,NULL,NULL,63.04);
INSERT INTO "prices" VALUES('wti','price','2008-05-23',NULL,NULL,NULL,63.1);
INSERT INTO "prices" VALUES('wti','price','2008-05-26',NULL,NULL,NULL,63.45);
INSERT INTO "prices" VALUES('wti','price','2008-05-27',NULL,NULL,NULL,63.33);
INSERT INTO "prices" VALUES('wti','price','2008-05-28',NULL,NULL,NULL,63.65);
INSERT INTO "prices" VALUES('wti','price','2008-05-29',NULL,NULL,NULL,65.49);
INSERT INTO "prices" VALUES('wti','price','2008-05-30',NULL,NULL,NULL,65.57);
INSERT INTO "prices" VALUES('wti','price','2008-06-02',NULL,NULL,NULL,66.23);
INSERT INTO "prices" VALUES('wti','price','2008-06-03',NULL,NULL,NULL,65.39);
INSERT INTO "prices" VALUES('wti','price','2008-06-04',NULL,NULL,NULL,64.56);
INSERT INTO "prices" VALUES('wti','price','2008-06-05',NULL,NULL,NULL,64.1);
INSERT INTO "prices" VALUES('wti','price','2008-06-06',NULL,NULL,NULL,63.13);
INSERT INTO "prices" VALUES('wti','price','2008-06-09',NULL,NULL,NULL,63.12);
INSERT INTO "prices" VALUES('wti','price','2008-06-10',NULL,NULL,NULL,62.24);
INSERT INTO "prices" VALUES('wti','price','2008-06-11',NULL,NULL,NULL,62.08);
INSERT INTO "prices" VALUES('wti','price','2008-06-12',NULL,NULL,NULL,60.75);
INSERT INTO "prices" VALUES('wti','price','2008-06-13',NULL,NULL,NULL,59.27);
INSERT INTO "prices" VALUES('wti','price','2008-06-16',NULL,NULL,NULL,58.67);
INSERT INTO "prices" VALUES('wti','price','2008-06-17',NULL,NULL,NULL,57.74);
INSERT INTO "prices" VALUES('wti','price','2008-06-18',NULL,NULL,NULL,57.17);
INSERT INTO "prices" VALUES('wti','price','2008-06-19',NULL,NULL,NULL,56.65);
INSERT INTO "prices" VALUES('wti','price','2008-06-20',NULL,NULL,NULL,56.35);
INSERT INTO "prices" VALUES('wti','price','2008-06-23',NULL,NULL,NULL,57.24);
INSERT INTO "prices" VALUES('wti','price','2008-06-24',NULL,NULL,NULL,58.43);
INSERT INTO "prices" VALUES('wti','price','2008-06-25',NULL,NULL,NULL,59.07);
INSERT INTO "prices" VALUES('wti','price','2008-06-26',NULL,NULL,NULL,58.75);
INSERT INTO "prices" VALUES('wti','price','2008-06-27',NULL,NULL,NULL,60.09);
INSERT INTO "prices" VALUES('wti','price','2008-06-30',NULL,NULL,NULL,58.72);
INSERT INTO "prices" VALUES('wti','price','2008-07-01',NULL,NULL,NULL,56.97);
INSERT INTO "prices" VALUES('wti','price','2008-07-02',NULL,NULL,NULL,57.2);
INSERT INTO "prices" VALUES('wti','price','2008-07-03',NULL,NULL,NULL,57.2);
INSERT INTO "prices" VALUES('wti','price','2008-07-04',NULL,NULL,NULL,57.08);
INSERT INTO "prices" VALUES('wti','price','2008-07-07',NULL,NULL,NULL,57.1);
INSERT INTO "prices" VALUES('wti','price','2008-07-08',NULL,NULL,NULL,55.72);
INSERT INTO "prices" VALUES('wti','price','2008-07-09',NULL,NULL,NULL,54.76);
INSERT INTO "prices" VALUES('wti','price','2008-07-10',NULL,NULL,NULL,55.78);
INSERT INTO "prices" VALUES('wti','price','2008-07-11',NULL,NULL,NULL,56.65);
INSERT INTO "prices" VALUES('wti','price','2008-07-14',NULL,NULL,NULL,56.04);
INSERT INTO "prices" VALUES('wti','price','2008-07-15',NULL,NULL,NULL,57.69);
INSERT INTO "prices" VALUES('wti','price','2008-07-16',NULL,NULL,NULL,56.77);
INSERT INTO "prices" VALUES('wti','price','2008-07-17',NULL,NULL,NULL,56.28);
INSERT INTO "prices" VALUES('wti','price','2008-07-18',NULL,NULL,NULL,56.53);
INSERT INTO "prices" VALUES('wti','price','2008-07-21',NULL,NULL,NULL,55.53);
INSERT INTO "prices" VALUES('wti','price','2008-07-22',NULL,NULL,NULL,55.12);
INSERT INTO "prices" VALUES('wti','price','2008-07-23',NULL,NULL,NULL,54.98);
INSERT INTO "prices" VALUES('wti','price','2008-07-24',NULL,NULL,NULL,54.65);
INSERT INTO "prices" VALUES('wti','price','2008-07-25',NULL,NULL,NULL,55.37);
INSERT INTO "prices" VALUES('wti','price','2008-07-28',NULL,NULL,NULL,55.87);
INSERT INTO "prices" VALUES('wti','price','2008-07-29',NULL,NULL,NULL,54.95);
INSERT INTO "prices" VALUES('wti','price','2008-07-30',NULL,NULL,NULL,54.39);
INSERT INTO "prices" VALUES('wti','price','2008-07-31',NULL,NULL,NULL,54.54);
INSERT INTO "prices" VALUES('wti','price','2008-08-01',NULL,NULL,NULL,54.49);
INSERT INTO "prices" VALUES('wti','price','2008-08-04',NULL,NULL,NULL,53.85);
INSERT INTO "prices" VALUES('wti','price','2008-08-05',NULL,NULL,NULL,54.19);
INSERT INTO "prices" VALUES('wti','price','2008-08-06',NULL,NULL,NULL,54.86);
INSERT INTO "prices" VALUES('wti','price','2008-08-07',NULL,NULL,NULL,54.34);
INSERT INTO "prices" VALUES('wti','price','2008-08-08',NULL,NULL,NULL,54.99);
INSERT INTO "prices" VALUES('wti','price','2008-08-11',NULL,NULL,NULL,53.67);
INSERT INTO "prices" VALUES('wti','price','2008-08-12',NULL,NULL,NULL,52.39);
INSERT INTO "prices" VALUES('wti','price','2008-08-13',NULL,NULL,NULL,52.78);
INSERT INTO "prices" VALUES('wti','price','2008-08-14',NULL,NULL,NULL,52.13);
INSERT INTO "prices" VALUES('wti','price','2008-08-15',NULL,NULL,NULL,51.35);
INSERT INTO "prices" VALUES('wti','price','2008-08-18',NULL,NULL,NULL,51.15);
INSERT INTO "prices" VALUES('wti','price','2008-08-19',NULL,NULL,NULL,50.63);
INSERT INTO "prices" VALUES('wti','price','2008-08-20',NULL,NULL,NULL,50.88);
INSERT INTO "prices" VALUES('wti','price','2008-08-21',NULL,NULL,NULL,49.78);
INSERT INTO "prices" VALUES('wti','price','2008-08-22',NULL,NULL,NULL,49.51);
INSERT INTO "prices" VALUES('wti','price','2008-08-25',NULL,NULL,NULL,51.91);
INSERT INTO "prices" VALUES('wti','price','2008-08-26',NULL,NULL,NULL,52.0);
INSERT INTO "prices" VALUES('wti','price','2008-08-27',NULL,NULL,NULL,50.53);
INSERT INTO "prices" VALUES('wti','price','2008-08-28',NULL,NULL,NULL,50.98);
INSERT INTO "prices" VALUES('wti','price','2008-08-29',NULL,NULL,NULL,51.4);
INSERT INTO "prices" VALUES('wti','price','2008-09-01',NULL,NULL,NULL,52.48);
INSERT INTO "prices" VALUES('wti','price','2008-09-02',NULL,NULL,NULL,52.6);
INSERT INTO "prices" VALUES('wti','price','2008-09-03',NULL,NULL,NULL,52.09);
INSERT INTO "prices" VALUES('wti','price','2008-09-04',NULL,NULL,NULL,53.2);
INSERT INTO "prices" VALUES('wti','price','2008-09-05',NULL,NULL,NULL,53.77);
INSERT INTO "prices" VALUES('wti','price','2008-09-08',NULL,NULL,NULL,52.34);
INSERT INTO "prices" VALUES('wti','price','2008-09-09',NULL,NULL,NULL,52.93);
INSERT INTO "prices" VALUES('wti','price','2008-09-10',NULL,NULL,NULL,52.74);
INSERT INTO "prices" VALUES('wti','price','2008-09-11',NULL,NULL,NULL,53.63);
INSERT INTO "prices" VALUES('wti','price','2008-09-12',NULL,NULL,NULL,53.33);
INSERT INTO "prices" VALUES('wti','price','2008-09-15',NULL,NULL,NULL,58.6);
INSERT INTO "prices" VALUES('wti','price','2008-09-16',NULL,NULL,NULL,59.99);
INSERT INTO "prices" VALUES('wti','price','2008-09-17',NULL,NULL,NULL,64.36);
INSERT INTO "prices" VALUES('wti','price','2008-09-18',NULL,NULL,NULL,64.2);
INSERT INTO "prices" VALUES('wti','price','2008-09-19',NULL,NULL,NULL,61.09);
INSERT INTO "prices" VALUES('wti','price','2008-09-22',NULL,NULL,NULL,61.58);
INSERT INTO "prices" VALUES('wti','price','2008-09-23',NULL,NULL,NULL,66.43);
CREATE TABLE rankings (
	series VARCHAR NOT NULL,
	date DATE NOT NULL,
	horizon INTEGER NOT NULL,
	model VARCHAR NOT NULL,
	rank INTEGER NOT NULL,
	mean_loss FLOAT NOT NULL,
	dm_stat FLOAT,
	dm_pvalue FLOAT,
	cssfed FLOAT NOT NULL,
	failure_rate FLOAT NOT NULL,
	days INTEGER NOT NULL,
	loss VARCHAR NOT NULL,
	benchmark VARCHAR NOT NULL,
	PRIMARY KEY (series, date, horizon, model)
)
 WITHOUT ROWID

;
INSERT INTO "rankings" VALUES('wti','2008-08-08',1,'garch',2,1.40144179122249057378e+00,NULL,NULL,0.0,0.0,60,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-08',1,'regime',1,1.38880421815264498697e+00,-5.96026690490290556034e-01,5.72939840235898278919e-01,1.00370683773076798674e+01,0.0,60,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-11',1,'garch',2,1.38774563640308645773e+00,NULL,NULL,0.0,0.0,61,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-11',1,'regime',1,1.3797569327393512939e+00,-4.14282458183199808754e-01,6.93070193103344611706e-01,7.40990677591592827866e+00,0.0,61,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-12',1,'garch',2,1.37167466977290120055e+00,NULL,NULL,0.0,0.0,62,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-12',1,'regime',1,1.36682329160359028463e+00,-2.37059993857288514584e-01,8.20496852257343700642e-01,5.06419231819932491589e+00,0.0,62,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-13',1,'garch',2,1.36245995824112964278e+00,NULL,NULL,0.0,0.0,63,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-13',1,'regime',1,1.3561695555536,-0.309078362506685,7.67713311101065665198e-01,6.29010597971484397561e+00,0.0,63,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-14',1,'garch',2,1.34233111987162612166e+00,NULL,NULL,0.0,0.0,64,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-14',1,'regime',1,1.33553033156548606186e+00,-3.37858890951143242542e-01,7.46977021385214712267e-01,6.66005026869260063904e+00,0.0,64,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-15',1,'garch',2,1.32169334862414311615e+00,NULL,NULL,0.0,0.0,65,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-15',1,'regime',1,1.31506085976690623162e+00,-3.33716307054059413417e-01,7.49947982692029779805e-01,6.62422911564961758301e+00,0.0,65,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-18',1,'garch',2,1.32939180928951361515e+00,NULL,NULL,0.0,0.0,66,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-18',1,'regime',1,1.32087507329370668074e+00,-4.56685679696719470932e-01,6.63963236732453498945e-01,7.96721169448813437696e+00,0.0,66,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-19',1,'garch',2,1.31309378800214515692e+00,NULL,NULL,0.0,0.0,67,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-19',1,'regime',1,1.30355307711944257142e+00,-5.33954141569326523608e-01,6.12566888029758338518e-01,8.65686206999987817312e+00,0.0,67,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-20',1,'garch',2,1.31390011122242178487e+00,NULL,NULL,0.0,0.0,68,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-20',1,'regime',1,1.30245138999537246604e+00,-6.59821812139555596843e-01,5.33861714369087136944e-01,9.9614861079623722162e+00,0.0,68,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-21',1,'garch',2,1.29993448871334971173e+00,NULL,NULL,0.0,0.0,69,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-21',1,'regime',1,1.29161952966721216284e+00,-4.78132647602225124838e-01,6.4947812692672324264e-01,8.13963006837631297685e+00,0.0,69,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-22',1,'garch',2,1.29979981273160527521e+00,NULL,NULL,0.0,0.0,70,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-22',1,'regime',1,1.28978750013287624121e+00,-5.91375699078106609185e-01,5.75855242637442477082e-01,9.64427566122147,0.0,70,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-25',1,'garch',1,1.37347614914854632139e+00,NULL,NULL,0.0,0.0,71,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-25',1,'regime',2,1.38466749318232884569e+00,3.26516307847749431836e-01,7.55122822495210233029e-01,-3.69526706299807,0.0,71,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-26',1,'garch',1,1.40870507791807120234e+00,NULL,NULL,0.0,0.0,72,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-26',1,'regime',2,1.42026892038280916352e+00,3.44193867486381865905e-01,0.742442944619912,-4.99341457686862,0.0,72,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-27',1,'garch',1,1.40768658826691228647e+00,NULL,NULL,0.0,0.0,73,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-27',1,'regime',2,1.41639697471296388542e+00,3.03936717530702782408e-01,7.7144075669344747137e-01,-2.79764979017597781307e+00,0.0,73,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-28',1,'garch',1,1.39634443673326691381e+00,NULL,NULL,0.0,0.0,74,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-28',1,'regime',2,1.40676560442182618793e+00,3.88997314699060126041e-01,7.08840184027791697651e-01,-5.48419413102431096973e+00,0.0,74,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-29',1,'garch',1,1.3848303250366182926e+00,NULL,NULL,0.0,0.0,75,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-08-29',1,'regime',2,1.39673724521304820633e+00,4.44970501659302464236e-01,6.697749870125275784e-01,-7.06628572879360916658e+00,0.0,75,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-01',1,'garch',1,1.3697420275729,NULL,NULL,0.0,0.0,76,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-01',1,'regime',2,1.38055658550587923016e+00,4.40950355322233200627e-01,6.72546383114212664722e-01,-6.22274666605092,0.0,76,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-02',1,'garch',1,1.39008881935582828681e+00,NULL,NULL,0.0,0.0,77,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-02',1,'regime',2,1.40233920769114650539e+00,4.93760555268605405565e-01,6.36589404963090688127e-01,-8.12077860328122724808e+00,0.0,77,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-03',1,'garch',1,1.37653423672054131543e+00,NULL,NULL,0.0,0.0,78,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-03',1,'regime',2,1.38836879718742056688e+00,4.91426509508826880878e-01,6.38157574192426690906e-01,-7.88840179880755343333e+00,0.0,78,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-04',1,'garch',1,1.36204171068511503683e+00,NULL,NULL,0.0,0.0,79,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-04',1,'regime',2,1.37457040002087138574e+00,5.16210503532596676201e-01,6.21608780736545352141e-01,-8.60893019002197590339e+00,0.0,79,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-05',1,'garch',1,1.34823456077350911641e+00,NULL,NULL,0.0,0.0,80,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-05',1,'regime',2,1.36047506230715131714e+00,0.505180423181861,6.28945638642981807997e-01,-8.4729678936656984689e+00,0.0,80,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-08',1,'garch',1,1.34229091486314699999e+00,NULL,NULL,0.0,0.0,81,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-08',1,'regime',2,1.35589644153761446077e+00,5.53401530507901862065e-01,5.9721192354074748021e-01,-9.87735687640083,0.0,81,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-09',1,'garch',1,1.3287116357255730481e+00,NULL,NULL,0.0,0.0,82,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-09',1,'regime',2,1.34229111645748955261e+00,5.52521021529957745421e-01,5.9778332842508719036e-01,-1.00472929353405753265e+01,0.0,82,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-10',1,'garch',1,1.33705972773376080553e+00,NULL,NULL,0.0,0.0,83,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-10',1,'regime',2,1.3503076860140514892e+00,5.39807302845508707456e-01,6.06067674226264063719e-01,-9.872375692101,0.0,83,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-11',1,'garch',1,1.3212796505235995248e+00,NULL,NULL,0.0,0.0,84,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-11',1,'regime',2,1.33453674639477770647e+00,5.42489777941415174389e-01,6.04314513645041850864e-01,-1.00241954629140170849e+01,0.0,84,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-12',1,'garch',1,1.31986392677486263913e+00,NULL,NULL,0.0,0.0,85,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-12',1,'regime',2,1.3323164028395504399e+00,0.510357933152815,0.625496054164963,-9.37254745399872,0.0,85,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-15',1,'garch',1,1.67917500552347087605e+00,NULL,NULL,0.0,0.0,86,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-15',1,'regime',2,1.73360035155362579573e+00,9.15318183205924618128e-01,3.9046564279019196908e-01,-4.7631521581836693711e+01,0.0,86,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-16',1,'garch',1,1.65987619714731,NULL,NULL,0.0,0.0,87,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-16',1,'regime',2,1.71423480282224,9.39175115232317447855e-01,3.78908623044107162325e-01,-5.22237644267981409012e+01,0.0,87,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-17',1,'garch',1,1.73878778156647562092e+00,NULL,NULL,0.0,0.0,88,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-17',1,'regime',2,1.76349541492806460851e+00,9.50392443225324345945e-01,3.73564468824572781802e-01,5.89451260104718244292e+01,0.0,88,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-18',1,'garch',1,1.76387016572910781952e+00,NULL,NULL,0.0,0.0,89,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-18',1,'regime',2,1.7878516043526,9.320937630985874911e-01,3.82311893364574495457e-01,6.50026124120999782007e+01,0.0,89,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-19',1,'garch',1,1.77026125221974206525e+00,NULL,NULL,0.0,0.0,90,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-19',1,'regime',2,1.78758289526337432739e+00,6.8269274703703808349e-01,5.14080202408287667559e-01,9.87241223729454588954e+01,0.0,90,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-22',1,'garch',1,1.76675479573524585319e+00,NULL,NULL,0.0,0.0,91,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-22',1,'regime',2,1.78409209336235630161e+00,6.58651601225911598191e-01,5.28616350947001656379e-01,9.69870405491820264387e+01,0.0,91,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-23',1,'garch',2,1.84244713413609551011e+00,NULL,NULL,0.0,0.0,92,'qlike','garch');
INSERT INTO "rankings" VALUES('wti','2008-09-23',1,'regime',1,1.83749258348155963815e+00,-1.00845612240328744158e-01,9.22154611669897539272e-01,2.06724880021959563688e+02,0.0,92,'qlike','garch');
CREATE TABLE returns (
	series VARCHAR NOT NULL,
	date DATE NOT NULL,
	returns FLOAT NOT NULL,
	open FLOAT,
	high FLOAT,
	low FLOAT,
	close FLOAT,
	implied FLOAT,
	roll BOOLEAN NOT NULL,
	missing_days INTEGER NOT NULL,
	PRIMARY KEY (series, date)
)
 WITHOUT ROWID

;
INSERT INTO "returns" VALUES('wti','2007-06-04',-7.19062373687684441847e-02,NULL,NULL,NULL,69.51,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-05',-3.21618130897727283468e+00,NULL,NULL,NULL,67.31,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-06',2.46527525353954501952e+00,NULL,NULL,NULL,68.99,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-07',-2.68837343486776347845e+00,NULL,NULL,NULL,67.16,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-08',-1.25863213823000918978e+00,NULL,NULL,NULL,66.32,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-11',7.51092610157044759944e-01,NULL,NULL,NULL,66.82,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-12',-1.87316655121074759904e+00,NULL,NULL,NULL,65.58,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-13',-1.58306541238513176494e+00,NULL,NULL,NULL,64.55,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-14',-1.35695757565237329345e+00,NULL,NULL,NULL,63.68,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-15',8.13266915978783089258e-01,NULL,NULL,NULL,64.2,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-18',3.44465744633390968942e+00,NULL,NULL,NULL,66.45,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-19',6.01775255109515683216e-02,NULL,NULL,NULL,66.49,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-20',-1.66822188411792637907e+00,NULL,NULL,NULL,65.39,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-21',8.072544028031813923e-01,NULL,NULL,NULL,65.92,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-22',-8.99053674855743167881e-01,NULL,NULL,NULL,65.33,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-25',-3.06184938093423397731e-02,NULL,NULL,NULL,65.31,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-26',1.76055541389246172911e+00,NULL,NULL,NULL,66.47,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-27',-1.11952757780056089131e+00,NULL,NULL,NULL,65.73,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-28',1.52125960588556097263e-02,NULL,NULL,NULL,65.74,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-06-29',-1.31681584289156106137e+00,NULL,NULL,NULL,64.88,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-02',-2.31463724973846041166e-01,NULL,NULL,NULL,64.73,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-03',3.8547576835350483293e-01,NULL,NULL,NULL,64.98,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-04',-1.48839956992370403554e+00,NULL,NULL,NULL,64.02,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-05',-5.01097196359978624968e-01,NULL,NULL,NULL,63.7,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-06',-3.617209259738629612e-01,NULL,NULL,NULL,63.47,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-09',-9.49825092340894627795e-01,NULL,NULL,NULL,62.87,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-10',-1.78131966784489392807e+00,NULL,NULL,NULL,61.76,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-11',-2.14393286557186257823e+00,NULL,NULL,NULL,60.45,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-12',-2.31864959790684110885e-01,NULL,NULL,NULL,60.31,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-13',-3.98737860082487571844e-01,NULL,NULL,NULL,60.07,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-16',3.35574494184154303866e+00,NULL,NULL,NULL,62.12,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-17',-3.65584520041144500623e+00,NULL,NULL,NULL,59.89,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-18',1.66833538863020436338e-01,NULL,NULL,NULL,59.99,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-19',0.548584203469904,NULL,NULL,NULL,60.32,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-20',2.05110152234180276309e+00,NULL,NULL,NULL,61.57,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-23',7.44340006190746805714e-01,NULL,NULL,NULL,62.03,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-24',-1.26542895601895466484e+00,NULL,NULL,NULL,61.25,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-25',0.0,NULL,NULL,NULL,61.25,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-26',8.13012608325003327536e-01,NULL,NULL,NULL,61.75,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-27',-4.70741880574809812287e-01,NULL,NULL,NULL,61.46,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-30',1.16468479282687553677e+00,NULL,NULL,NULL,62.18,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-07-31',-2.8051415279295,NULL,NULL,NULL,60.46,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-01',2.59585222993035102945e+00,NULL,NULL,NULL,62.05,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-02',2.19964239951897511105e+00,NULL,NULL,NULL,63.43,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-03',-5.05770004965722108636e-01,NULL,NULL,NULL,63.11,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-06',9.14832878712612540539e-01,NULL,NULL,NULL,63.69,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-07',7.84744605915932424977e-02,NULL,NULL,NULL,63.74,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-08',-1.24715484988344726957e+00,NULL,NULL,NULL,62.95,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-09',1.27004303466282664203e-01,NULL,NULL,NULL,63.03,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-10',1.51160176263500645177e+00,NULL,NULL,NULL,63.99,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-13',-5.79893483037086099329e-01,NULL,NULL,NULL,63.62,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-14',-5.51660316220470292591e-01,NULL,NULL,NULL,63.27,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-15',-1.26522237342907573065e-01,NULL,NULL,NULL,63.19,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-16',6.6246299053487334163e-01,NULL,NULL,NULL,63.61,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-17',1.91520061767622706838e+00,NULL,NULL,NULL,64.84,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-20',-9.60800820610696604262e-01,NULL,NULL,NULL,64.22,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-21',7.7555840888683391654e-01,NULL,NULL,NULL,64.72,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-22',3.2394937701587522838e-01,NULL,NULL,NULL,64.93,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-23',-2.79552833905496456168e+00,NULL,NULL,NULL,63.14,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-24',-6.19590511795209408774e-01,NULL,NULL,NULL,62.75,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-27',-2.07386211363402850338e-01,NULL,NULL,NULL,62.62,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-28',-6.38977657523298603337e-02,NULL,NULL,NULL,62.58,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-29',4.94143031467597637629e-01,NULL,NULL,NULL,62.89,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-30',-3.06772522470470931921e+00,NULL,NULL,NULL,60.99,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-08-31',0.0819470667836164,NULL,NULL,NULL,61.04,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-03',-1.02092110176750239247e+00,NULL,NULL,NULL,60.42,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-04',-2.158176612578799336e+00,NULL,NULL,NULL,59.13,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-05',0.791716423856581,NULL,NULL,NULL,59.6,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-06',1.10129596308512489599e+00,NULL,NULL,NULL,60.26,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-07',-9.83915216816466653426e-01,NULL,NULL,NULL,59.67,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-10',1.26562888394765593602e+00,NULL,NULL,NULL,60.43,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-11',-5.80866291758752595342e-01,NULL,NULL,NULL,60.08,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-12',9.98170104502982269423e-02,NULL,NULL,NULL,60.14,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-13',-1.6429539717783825381e+00,NULL,NULL,NULL,59.16,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-14',2.37191677564920766485e+00,NULL,NULL,NULL,60.58,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-17',-3.99076443154466886653e+00,NULL,NULL,NULL,58.21,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-18',-1.37527957038496850827e-01,NULL,NULL,NULL,58.13,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-19',1.04390440572146303566e+00,NULL,NULL,NULL,58.74,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-20',-3.04205967007114,NULL,NULL,NULL,56.98,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-21',-2.81195264372069431146e-01,NULL,NULL,NULL,56.82,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-24',-1.23272006452967985978e-01,NULL,NULL,NULL,56.75,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-25',1.24333971896311012983e+00,NULL,NULL,NULL,57.46,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-26',1.86212277125967773372e+00,NULL,NULL,NULL,58.54,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-27',-5.99676259516179754882e-01,NULL,NULL,NULL,58.19,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-09-28',-2.08377048216696891813e+00,NULL,NULL,NULL,56.99,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-01',2.04939440757616608834e+00,NULL,NULL,NULL,58.17,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-02',1.839602209257051868e+00,NULL,NULL,NULL,59.25,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-03',-6.94388428200376495169e-01,NULL,NULL,NULL,58.84,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-04',0.525469469115869,NULL,NULL,NULL,59.15,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-05',5.73164077541843397511e-01,NULL,NULL,NULL,59.49,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-08',8.53633102228634754737e-01,NULL,NULL,NULL,60.0,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-09',2.99550897979905528245e-01,NULL,NULL,NULL,60.18,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-10',2.10464855004390827275e+00,NULL,NULL,NULL,61.46,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-11',-2.60439971509107692781e+00,NULL,NULL,NULL,59.88,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-12',1.55761226977908506796e+00,NULL,NULL,NULL,60.82,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-15',5.7381910052551887702e-01,NULL,NULL,NULL,61.17,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-16',-3.27493333474926373583e-01,NULL,NULL,NULL,60.97,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-17',1.77197191005094012439e+00,NULL,NULL,NULL,62.06,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-18',-3.52582229244005063151e+00,NULL,NULL,NULL,59.91,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-19',1.75385038238911050711e+00,NULL,NULL,NULL,60.97,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-22',5.72411408388884268561e-01,NULL,NULL,NULL,61.32,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-23',-1.69398015022990122702e+00,NULL,NULL,NULL,60.29,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-24',6.4479019790173452975e-01,NULL,NULL,NULL,60.68,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-25',-4.62504953956255349112e-01,NULL,NULL,NULL,60.4,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-26',3.88067201852484444657e+00,NULL,NULL,NULL,62.79,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-29',2.7489361497798014966e+00,NULL,NULL,NULL,64.54,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-30',6.64043826862403818722e-01,NULL,NULL,NULL,64.97,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-10-31',-1.08326655092447765582e+00,NULL,NULL,NULL,64.27,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-01',-8.75142325479849603198e-01,NULL,NULL,NULL,63.71,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-02',-4.877674685216604189e-01,NULL,NULL,NULL,63.4,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-05',-8.3947590482100764575e-01,NULL,NULL,NULL,62.87,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-06',-1.34509634099435615439e+00,NULL,NULL,NULL,62.03,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-07',-8.90622031463106367255e-01,NULL,NULL,NULL,61.48,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-08',-4.07465318053201741577e-01,NULL,NULL,NULL,61.23,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-09',-7.87018326920563282556e-01,NULL,NULL,NULL,60.75,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-12',-1.04245173358838982835e+00,NULL,NULL,NULL,60.12,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-13',-1.39019071654971071438e+00,NULL,NULL,NULL,59.29,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-14',3.82212128201979695063e+00,NULL,NULL,NULL,61.6,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-15',-2.19933368373190774036e+00,NULL,NULL,NULL,60.26,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-16',-1.53849188394792335543e+00,NULL,NULL,NULL,59.34,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-19',6.55079188153884217626e-01,NULL,NULL,NULL,59.73,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-20',-4.86700633471137678043e-01,NULL,NULL,NULL,59.44,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-21',6.37265279229826120399e-01,NULL,NULL,NULL,59.82,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-22',1.19642503917711806593e+00,NULL,NULL,NULL,60.54,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-23',1.88175396279746109939e+00,NULL,NULL,NULL,61.69,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-26',1.12831629011473921764e+00,NULL,NULL,NULL,62.39,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-27',-1.48557552037766882335e+00,NULL,NULL,NULL,61.47,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-28',1.66173058234377890585e+00,NULL,NULL,NULL,62.5,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-29',-2.64261142365231904705e+00,NULL,NULL,NULL,60.87,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-11-30',-1.80876477826075188204e-01,NULL,NULL,NULL,60.76,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-03',-7.43375026467685273701e-01,NULL,NULL,NULL,60.31,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-04',-1.58773286037705574358e+00,NULL,NULL,NULL,59.36,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-05',8.88894741724666204163e-01,NULL,NULL,NULL,59.89,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-06',-2.84257360538209269407e-01,NULL,NULL,NULL,59.72,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-07',1.54526627190696430602e+00,NULL,NULL,NULL,60.65,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-10',-2.23417095394236042693e+00,NULL,NULL,NULL,59.31,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-11',1.27326230114350735789e+00,NULL,NULL,NULL,60.07,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-12',7.46334005808435563267e-01,NULL,NULL,NULL,60.52,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-13',1.81593116348466310228e-01,NULL,NULL,NULL,60.63,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-14',-2.11692212245147,NULL,NULL,NULL,59.36,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-17',-3.8821890263864844428e-01,NULL,NULL,NULL,59.13,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-18',-2.30957147946488916545e+00,NULL,NULL,NULL,57.78,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-19',-3.12910043029397400005e+00,NULL,NULL,NULL,56.0,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-20',4.91302423906994079061e+00,NULL,NULL,NULL,58.82,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-21',1.46825690547096598947e+00,NULL,NULL,NULL,59.69,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-24',2.67784595940376846101e+00,NULL,NULL,NULL,61.31,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-25',-6.38143374763533444138e-01,NULL,NULL,NULL,60.92,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-26',1.045078094371731936e+00,NULL,NULL,NULL,61.56,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-27',1.05034495562499330389e+00,NULL,NULL,NULL,62.21,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-28',8.96149380251198834912e-01,NULL,NULL,NULL,62.77,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2007-12-31',1.59299084367070520329e-02,NULL,NULL,NULL,62.78,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-01',-3.5104551767517477856e-01,NULL,NULL,NULL,62.56,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-02',-3.10064608469966529469e+00,NULL,NULL,NULL,60.65,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-03',9.19093947291926838261e-01,NULL,NULL,NULL,61.21,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-04',6.35129567649617143842e-01,NULL,NULL,NULL,61.6,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-07',1.67421811430736866554e+00,NULL,NULL,NULL,62.64,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-08',-0.415934050289124,NULL,NULL,NULL,62.38,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-09',2.61070123510540597067e+00,NULL,NULL,NULL,64.03,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-10',-6.73825318463450173567e-01,NULL,NULL,NULL,63.6,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-11',-1.87277335034430336691e+00,NULL,NULL,NULL,62.42,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-14',1.39995923074973660504e+00,NULL,NULL,NULL,63.3,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-15',-6.97529778070915540411e-01,NULL,NULL,NULL,62.86,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-16',-1.87881881478739742874e+00,NULL,NULL,NULL,61.69,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-17',1.78152124209773887741e-01,NULL,NULL,NULL,61.8,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-18',1.14231794800758734709e+00,NULL,NULL,NULL,62.51,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-21',3.51325816493019971176e-01,NULL,NULL,NULL,62.73,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-22',7.46449904416035536769e-01,NULL,NULL,NULL,63.2,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-23',6.16665211441480565213e+00,NULL,NULL,NULL,67.22,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-24',1.22719068005148201905e+00,NULL,NULL,NULL,68.05,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-25',2.30963858025132751095e+00,NULL,NULL,NULL,69.64,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-28',-2.98790717877253086953e+00,NULL,NULL,NULL,67.59,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-29',5.45925369146882388804e-01,NULL,NULL,NULL,67.96,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-30',1.17028837109174332908e+00,NULL,NULL,NULL,68.76,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-01-31',-5.54179630349338481209e-01,NULL,NULL,NULL,68.38,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-01',-1.31009454558403959367e+00,NULL,NULL,NULL,67.49,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-04',5.9093095582403165622e-01,NULL,NULL,NULL,67.89,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-05',-4.72465074947248098169e-01,NULL,NULL,NULL,67.57,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-06',-0.891933964212388,NULL,NULL,NULL,66.97,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-07',1.73196543108611322736e+00,NULL,NULL,NULL,68.14,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-08',2.00500687243163611128e+00,NULL,NULL,NULL,69.52,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-11',0.444923590080748,NULL,NULL,NULL,69.83,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-12',-6.75338438565731280505e-01,NULL,NULL,NULL,69.36,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-13',7.75531676747753806466e-01,NULL,NULL,NULL,69.9,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-14',1.23695328479289656797e+00,NULL,NULL,NULL,70.77,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-15',9.4227544805507434944e-01,NULL,NULL,NULL,71.44,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-18',-2.17922873284797091741e+00,NULL,NULL,NULL,69.9,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-19',-0.50197308703126,NULL,NULL,NULL,69.55,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-20',5.44882334632390552542e-01,NULL,NULL,NULL,69.93,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-21',9.25207653134840768416e-01,NULL,NULL,NULL,70.58,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-22',1.44879107717246213837e+00,NULL,NULL,NULL,71.61,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-25',1.13858491883860324378e+00,NULL,NULL,NULL,72.43,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-26',-1.71277597893046973354e+00,NULL,NULL,NULL,71.2,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-27',-1.05895800732405120925e+00,NULL,NULL,NULL,70.45,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-28',-1.83359957321957978138e+00,NULL,NULL,NULL,69.17,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-02-29',2.70980642263101145772e+00,NULL,NULL,NULL,71.07,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-03',2.66985333888669629232e-01,NULL,NULL,NULL,71.26,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-04',8.38462150768215508378e-01,NULL,NULL,NULL,71.86,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-05',1.54656493229294866864e+00,NULL,NULL,NULL,72.98,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-06',-4.94506502211233822663e-01,NULL,NULL,NULL,72.62,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-07',-1.72226479241759378169e+00,NULL,NULL,NULL,71.38,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-10',-6.46523685600630670933e-01,NULL,NULL,NULL,70.92,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-11',-2.25861191442255915262e-01,NULL,NULL,NULL,70.76,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-12',2.26361488440112168518e+00,NULL,NULL,NULL,72.38,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-13',1.30397839701119622191e+00,NULL,NULL,NULL,73.33,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-14',-1.63611266303149704981e+00,NULL,NULL,NULL,72.14,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-17',9.93111610502417363477e-01,NULL,NULL,NULL,72.86,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-18',1.10558691143047838068e+00,NULL,NULL,NULL,73.67,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-19',-1.58711773112205634106e+00,NULL,NULL,NULL,72.51,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-20',-1.65631507845187542216e-01,NULL,NULL,NULL,72.39,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-21',-2.77328697740077956268e+00,NULL,NULL,NULL,70.41,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-24',4.95857076054306844525e-01,NULL,NULL,NULL,70.76,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-25',-4.8165555646786373245e-01,NULL,NULL,NULL,70.42,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-26',-2.022589209439562552e+00,NULL,NULL,NULL,69.01,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-27',-1.04880786595122899029e+00,NULL,NULL,NULL,68.29,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-28',3.65417347346408405428e-01,NULL,NULL,NULL,68.54,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-03-31',-0.83510850879156,NULL,NULL,NULL,67.97,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-01',4.55046656769297896971e-01,NULL,NULL,NULL,68.28,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-02',8.31332724842415160537e-01,NULL,NULL,NULL,68.85,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-03',-1.27166809066938668593e+00,NULL,NULL,NULL,67.98,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-04',-4.57059402383563906369e-01,NULL,NULL,NULL,67.67,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-07',3.2136535021721535088e+00,NULL,NULL,NULL,69.88,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-08',1.85860372325041822705e-01,NULL,NULL,NULL,70.01,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-09',-1.27939644933059426534e+00,NULL,NULL,NULL,69.12,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-10',1.0122190149193244224e-01,NULL,NULL,NULL,69.19,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-11',-2.01466668149690164568e+00,NULL,NULL,NULL,67.81,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-14',1.69619507474489950027e+00,NULL,NULL,NULL,68.97,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-15',5.63870502908692117216e-01,NULL,NULL,NULL,69.36,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-16',1.63023773459363141569e+00,NULL,NULL,NULL,70.5,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-17',1.35251427770404220041e+00,NULL,NULL,NULL,71.46,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-18',5.8602093200947891205e-01,NULL,NULL,NULL,71.88,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-21',1.45020150807839698359e+00,NULL,NULL,NULL,72.93,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-22',2.87533572509257595584e-01,NULL,NULL,NULL,73.14,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-23',-9.89290838373957370777e-01,NULL,NULL,NULL,72.42,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-24',-1.53057113425560942232e+00,NULL,NULL,NULL,71.32,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-25',-6.75298008030633667431e-01,NULL,NULL,NULL,70.84,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-28',-3.75394620873006346073e+00,NULL,NULL,NULL,68.23,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-29',2.73237092257012648133e+00,NULL,NULL,NULL,70.12,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-04-30',-2.57128133658879320933e+00,NULL,NULL,NULL,68.34,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-01',-1.17130320858471748124e-01,NULL,NULL,NULL,68.26,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-02',-1.96766463660100754395e+00,NULL,NULL,NULL,66.93,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-05',-3.04915544661605864007e+00,NULL,NULL,NULL,64.92,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-06',-1.23304577891492073149e-01,NULL,NULL,NULL,64.84,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-07',-4.48257957482400826165e-01,NULL,NULL,NULL,64.55,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-08',-2.48177574255947774872e-01,NULL,NULL,NULL,64.39,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-09',8.35142497030361141696e-01,NULL,NULL,NULL,64.93,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-12',-9.28368109748678449477e-01,NULL,NULL,NULL,64.33,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-13',5.5805446329850738607e-01,NULL,NULL,NULL,64.69,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-14',0.769945288055407,NULL,NULL,NULL,65.19,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-15',-4.92081571148350604971e-01,NULL,NULL,NULL,64.87,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-16',-4.32566718058247090539e-01,NULL,NULL,NULL,64.59,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-19',8.17212164990355205418e-01,NULL,NULL,NULL,65.12,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-20',7.6751865000357355484e-02,NULL,NULL,NULL,65.17,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-21',2.45210850837018767833e-01,NULL,NULL,NULL,65.33,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-22',-3.56819033030353338631e+00,NULL,NULL,NULL,63.04,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-23',9.51323997544051280783e-02,NULL,NULL,NULL,63.1,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-26',5.53142461322941869639e-01,NULL,NULL,NULL,63.45,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-27',-1.89304363205788916957e-01,NULL,NULL,NULL,63.33,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-28',0.504017447507632,NULL,NULL,NULL,63.65,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-29',2.84981342265462345153e+00,NULL,NULL,NULL,65.49,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-05-30',1.22081504556614817147e-01,NULL,NULL,NULL,65.57,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-02',1.00152582213599572469e+00,NULL,NULL,NULL,66.23,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-03',-1.27641909237032891155e+00,NULL,NULL,NULL,65.39,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-04',-1.27743176114911705099e+00,NULL,NULL,NULL,64.56,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-05',-7.15066003506947822643e-01,NULL,NULL,NULL,64.1,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-06',-1.52482715470894092391e+00,NULL,NULL,NULL,63.13,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-09',-1.58415841915449107091e-02,NULL,NULL,NULL,63.12,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-10',-1.40397966674825624977e+00,NULL,NULL,NULL,62.24,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-11',-2.57400399517315747743e-01,NULL,NULL,NULL,62.08,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-12',-2.16567936543059502696e+00,NULL,NULL,NULL,60.75,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-13',-2.46638064209108165414e+00,NULL,NULL,NULL,59.27,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-16',-1.01747528619782201531e+00,NULL,NULL,NULL,58.67,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-17',-1.59783487029789839084e+00,NULL,NULL,NULL,57.74,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-18',-9.92088895890930189125e-01,NULL,NULL,NULL,57.17,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-19',-9.13729780186489648485e-01,NULL,NULL,NULL,56.65,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-20',-5.30974698822994639613e-01,NULL,NULL,NULL,56.35,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-23',1.56707142024652412715e+00,NULL,NULL,NULL,57.24,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-24',2.05765018780947883669e+00,NULL,NULL,NULL,58.43,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-25',1.08937247527984837347e+00,NULL,NULL,NULL,59.07,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-26',-5.43202829487565708177e-01,NULL,NULL,NULL,58.75,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-27',2.25522853215682772543e+00,NULL,NULL,NULL,60.09,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-06-30',-2.30630540395759808802e+00,NULL,NULL,NULL,58.72,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-01',-3.0255570813956467191e+00,NULL,NULL,NULL,56.97,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-02',4.02908489344788733887e-01,NULL,NULL,NULL,57.2,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-03',0.0,NULL,NULL,NULL,57.2,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-04',-0.210010577711639,NULL,NULL,NULL,57.08,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-07',3.50324053329131857026e-02,NULL,NULL,NULL,57.1,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-08',-2.44649677503598894645e+00,NULL,NULL,NULL,55.72,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-09',-1.73791484913570215553e+00,NULL,NULL,NULL,54.76,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-10',1.84553817790948926358e+00,NULL,NULL,NULL,55.78,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-11',1.54766052746726501254e+00,NULL,NULL,NULL,56.65,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-14',-1.0826266005208751153e+00,NULL,NULL,NULL,56.04,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-15',2.90181267999916059352e+00,NULL,NULL,NULL,57.69,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-16',-1.60758310861632836008e+00,NULL,NULL,NULL,56.77,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-17',-8.66878493644662739825e-01,NULL,NULL,NULL,56.28,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-18',4.43223844101137132156e-01,NULL,NULL,NULL,56.53,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-21',-1.78480554336832852868e+00,NULL,NULL,NULL,55.53,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-22',-7.41078854811316745099e-01,NULL,NULL,NULL,55.12,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-23',-2.54314396830324085385e-01,NULL,NULL,NULL,54.98,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-24',-6.02026811455225185909e-01,NULL,NULL,NULL,54.65,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-25',1.30887162123283218306e+00,NULL,NULL,NULL,55.37,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-28',8.98963263618135499655e-01,NULL,NULL,NULL,55.87,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-29',-1.66038826214265355929e+00,NULL,NULL,NULL,54.95,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-30',-1.02433674147612840954e+00,NULL,NULL,NULL,54.39,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-07-31',2.7540639825729407164e-01,NULL,NULL,NULL,54.54,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-01',-9.17178822435360530107e-02,NULL,NULL,NULL,54.49,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-04',-1.1814794992609289892e+00,NULL,NULL,NULL,53.85,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-05',6.29398597562502715163e-01,NULL,NULL,NULL,54.19,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-06',1.22880959314346505095e+00,NULL,NULL,NULL,54.86,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-07',-9.52388151125571624788e-01,NULL,NULL,NULL,54.34,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-08',1.18907465215212226894e+00,NULL,NULL,NULL,54.99,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-11',-2.42971643309855,NULL,NULL,NULL,53.67,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-12',-2.41384527686090422093e+00,NULL,NULL,NULL,52.39,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-13',7.41659765504953938375e-01,NULL,NULL,NULL,52.78,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-14',-1.23917322951632158378e+00,NULL,NULL,NULL,52.13,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-15',-1.50756624054473320484e+00,NULL,NULL,NULL,51.35,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-18',-3.90244397693173539209e-01,NULL,NULL,NULL,51.15,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-19',-1.02182064158178320667e+00,NULL,NULL,NULL,50.63,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-20',4.92563305004889429028e-01,NULL,NULL,NULL,50.88,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-21',-2.18566220924207854636e+00,NULL,NULL,NULL,49.78,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-22',-5.43862756611446229726e-01,NULL,NULL,NULL,49.51,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-25',4.73367804658062496514e+00,NULL,NULL,NULL,51.91,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-26',1.73226874228982197223e-01,NULL,NULL,NULL,52.0,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-27',-2.86764992776102900506e+00,NULL,NULL,NULL,50.53,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-28',8.86617964415226111896e-01,NULL,NULL,NULL,50.98,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-08-29',8.20477351315007652488e-01,NULL,NULL,NULL,51.4,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-01',2.07939721747139039109e+00,NULL,NULL,NULL,52.48,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-02',2.28397510783073798279e-01,NULL,NULL,NULL,52.6,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-03',-9.7431279865638487081e-01,NULL,NULL,NULL,52.09,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-04',2.10854045904982356773e+00,NULL,NULL,NULL,53.2,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-05',1.0657294473988,NULL,NULL,NULL,53.77,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-08',-2.69547937195868669846e+00,NULL,NULL,NULL,52.34,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-09',1.12093887678965664633e+00,NULL,NULL,NULL,52.93,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-10',-3.59610494475548492232e-01,NULL,NULL,NULL,52.74,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-11',1.67344320696929393932e+00,NULL,NULL,NULL,53.63,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-12',-5.60958838232306078452e-01,NULL,NULL,NULL,53.33,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-15',9.42356719704564582684e+00,NULL,NULL,NULL,58.6,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-16',2.34431850820344678254e+00,NULL,NULL,NULL,59.99,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-17',7.03144404591808935833e+00,NULL,NULL,NULL,64.36,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-18',-2.48911142826724329779e-01,NULL,NULL,NULL,64.2,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-19',-4.96550240342399362702e+00,NULL,NULL,NULL,61.09,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-22',7.9889558346790678911e-01,NULL,NULL,NULL,61.58,NULL,0,0);
INSERT INTO "returns" VALUES('wti','2008-09-23',7.58116191807953754278e+00,NULL,NULL,NULL,66.43,NULL,0,0);
CREATE TABLE risks (
	series VARCHAR NOT NULL,
	origin DATE NOT NULL,
	side VARCHAR NOT NULL,
	level FLOAT NOT NULL,
	var_return FLOAT NOT NULL,
	es_return FLOAT NOT NULL,
	var_percent FLOAT,
	es_percent FLOAT,
	var_price FLOAT,
	es_price FLOAT,
	PRIMARY KEY (series, origin, side, level)
)
 WITHOUT ROWID

;
CREATE TABLE rule_states (
	series VARCHAR NOT NULL,
	rule VARCHAR NOT NULL,
	seen DATE,
	value FLOAT,
	firing BOOLEAN NOT NULL,
	streak INTEGER NOT NULL,
	since DATE,
	peak FLOAT,
	announced BOOLEAN NOT NULL,
	told_on DATE,
	detail VARCHAR,
	PRIMARY KEY (series, rule)
);
INSERT INTO "rule_states" VALUES('wti','nonpositive-price','2008-09-23',66.43,0,0,NULL,NULL,0,NULL,NULL);
INSERT INTO "rule_states" VALUES('wti','stale-prices','2008-09-24',1.0,0,0,NULL,NULL,0,NULL,NULL);
INSERT INTO "rule_states" VALUES('wti','regime','2008-09-23',8.92242226545736705212e-01,1,7,'2008-09-15',8.92242226545736705212e-01,1,'2008-09-24',NULL);
INSERT INTO "rule_states" VALUES('wti','wild','2008-09-23',5.15429818353455502242e+01,1,1,'2008-09-23',5.15429818353455502242e+01,0,NULL,NULL);
INSERT INTO "rule_states" VALUES('wti','alarm-model-failing','2008-09-24',NULL,0,0,NULL,NULL,0,NULL,NULL);
INSERT INTO "rule_states" VALUES('wti','cycle-failing','2008-09-24',NULL,0,0,NULL,NULL,0,NULL,NULL);
INSERT INTO "rule_states" VALUES('','cycle-failing','2008-09-24',NULL,0,0,NULL,NULL,0,NULL,NULL);
CREATE TABLE runs (
	id INTEGER NOT NULL,
	started_at DATETIME NOT NULL,
	finished_at DATETIME,
	as_of DATE NOT NULL,
	status VARCHAR NOT NULL,
	detail VARCHAR NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "runs" VALUES(1,'2008-09-03 12:00:00.000000','2008-09-03 12:00:00.000000','2008-09-02','ok','');
INSERT INTO "runs" VALUES(2,'2008-09-13 12:00:00.000000','2008-09-13 12:00:00.000000','2008-09-12','ok','');
INSERT INTO "runs" VALUES(3,'2008-09-24 12:00:00.000000','2008-09-24 12:00:00.000000','2008-09-23','ok','');
CREATE TABLE series (
	name VARCHAR NOT NULL,
	source VARCHAR NOT NULL,
	frequency VARCHAR NOT NULL,
	periods_per_year INTEGER NOT NULL,
	return_kind VARCHAR NOT NULL,
	recipe VARCHAR NOT NULL,
	newest DATE,
	due_at DATETIME,
	stale_at DATETIME,
	longest_horizon INTEGER NOT NULL,
	unscored_from DATE,
	tally JSON,
	PRIMARY KEY (name)
);
INSERT INTO "series" VALUES('wti','file','daily',252,'log','[null, null]','2008-09-23','2008-09-25 08:00:00.000000','2008-09-30 08:00:00.000000',1,NULL,'{"key": ["garch", [1], [["garch", 1], ["regime", 1]]], "before": "2007-08-27", "sums": [[0.0, 0.0]]}');
CREATE TABLE signals (
	series VARCHAR NOT NULL,
	date DATE NOT NULL,
	name VARCHAR NOT NULL,
	value FLOAT NOT NULL,
	backfilled BOOLEAN NOT NULL,
	PRIMARY KEY (series, date, name)
)
 WITHOUT ROWID

;
INSERT INTO "signals" VALUES('wti','2008-05-16','regime',1.92218257603638982555e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-19','regime',1.82851024193678747542e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-20','regime',1.60555650055305386414e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-21','regime',1.47392394404456880674e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-22','regime',5.97763953118831889432e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-23','regime',4.60724383242529858528e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-26','regime',3.4818024673567732341e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-27','regime',2.60431419798124487441e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-28','regime',2.15566448568871617263e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-29','regime',5.4079298420268775982e-02,1);
INSERT INTO "signals" VALUES('wti','2008-05-30','regime',4.10615810933194491649e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-02','regime',3.545719829647003829e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-03','regime',0.0327073813608834,1);
INSERT INTO "signals" VALUES('wti','2008-06-04','regime',3.05389080611999964853e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-05','regime',2.50378336943424296967e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-06','regime',2.69162915784408353359e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-09','regime',2.15631390351575039088e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-10','regime',2.2859318548571282148e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-11','regime',1.90642222080337243872e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-12','regime',2.94369822234614407496e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-13','regime',4.62324891468538431982e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-16','regime',0.0383293308061264,1);
INSERT INTO "signals" VALUES('wti','2008-06-17','regime',4.00206400438454859558e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-18','regime',3.32593924889313871662e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-19','regime',2.77248727002089336013e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-20','regime',2.21687818405239128738e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-23','regime',2.66735885985428800015e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-24','regime',3.81136545617826796861e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-25','regime',3.41820348860848166605e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-26','regime',2.64003374695593734378e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-27','regime',4.52766107592227490252e-02,1);
INSERT INTO "signals" VALUES('wti','2008-06-30','regime',6.0834354656302172537e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-01','regime',1.17710993605603539413e-01,1);
INSERT INTO "signals" VALUES('wti','2008-07-02','regime',8.55466624550650228675e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-03','regime',5.67020238243836210978e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-04','regime',3.88832980613556949966e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-07','regime',2.80342920797275359234e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-08','regime',4.97598391841639828281e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-09','regime',5.13706289846158556389e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-10','regime',6.10459045251474236026e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-11','regime',5.6715207414394876173e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-14','regime',4.60789790927793874164e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-15','regime',1.09635169896354203733e-01,1);
INSERT INTO "signals" VALUES('wti','2008-07-16','regime',9.98075121434539858089e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-17','regime',7.37388817289248293951e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-18','regime',5.16192824371854500076e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-21','regime',5.6723434885051562948e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-22','regime',4.25487763148859401973e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-23','regime',3.049006202324021364e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-24','regime',2.39827602628700127518e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-25','regime',2.4963416537889315111e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-28','regime',2.25797207741676095316e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-29','regime',2.59438902581728900176e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-30','regime',2.32961807606112403234e-02,1);
INSERT INTO "signals" VALUES('wti','2008-07-31','regime',1.9129450702978469806e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-01','regime',0.0162339796723979,1);
INSERT INTO "signals" VALUES('wti','2008-08-04','regime',1.70396617060160349144e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-05','regime',1.60459011029776346668e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-06','regime',1.78334008344555976222e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-07','regime',1.72325347527276830084e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-08','regime',1.87457854818114839912e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-11','regime',3.21195909571205667765e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-12','regime',0.0465200266492421,1);
INSERT INTO "signals" VALUES('wti','2008-08-13','regime',3.72129100949956312383e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-14','regime',3.32167503348970716281e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-15','regime',3.3226540371536932017e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-18','regime',2.54303907963192819818e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-19','regime',2.27152578667977854409e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-20','regime',1.9366557620894394448e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-21','regime',2.9617402818594817937e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-22','regime',2.3918937107124286362e-02,1);
INSERT INTO "signals" VALUES('wti','2008-08-25','regime',2.47307909623676741572e-01,1);
INSERT INTO "signals" VALUES('wti','2008-08-26','regime',1.89473918646897249162e-01,1);
INSERT INTO "signals" VALUES('wti','2008-08-27','regime',3.35997238658513108777e-01,1);
INSERT INTO "signals" VALUES('wti','2008-08-28','regime',2.6731955856134442806e-01,1);
INSERT INTO "signals" VALUES('wti','2008-08-29','regime',2.03234867104559541184e-01,1);
INSERT INTO "signals" VALUES('wti','2008-09-01','regime',2.53479021731770171044e-01,1);
INSERT INTO "signals" VALUES('wti','2008-09-02','regime',1.26709279781210493176e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-03','regime',9.58370172031764722131e-02,0);
INSERT INTO "signals" VALUES('wti','2008-09-04','regime',1.32558684273276661258e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-05','regime',1.04448052386158105053e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-08','regime',1.72698153526194941864e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-09','regime',0.13803031722724,0);
INSERT INTO "signals" VALUES('wti','2008-09-10','regime',9.40927134048910179808e-02,0);
INSERT INTO "signals" VALUES('wti','2008-09-11','regime',9.38839347506846416679e-02,0);
INSERT INTO "signals" VALUES('wti','2008-09-12','regime',6.56112995495252288025e-02,0);
INSERT INTO "signals" VALUES('wti','2008-09-15','regime',7.20124203662896200661e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-16','regime',6.94887771435748202719e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-17','regime',8.5701508365001510814e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-18','regime',8.07743137404843603022e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-19','regime',0.870620501662076,0);
INSERT INTO "signals" VALUES('wti','2008-09-22','regime',8.18953820143783928209e-01,0);
INSERT INTO "signals" VALUES('wti','2008-09-23','regime',8.92242226545736705212e-01,0);
CREATE TABLE silences (
	id INTEGER NOT NULL,
	series VARCHAR,
	rule VARCHAR,
	until DATETIME NOT NULL,
	reason VARCHAR NOT NULL,
	created_at DATETIME NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "silences" VALUES(1,NULL,'wild','2008-10-01 04:00:00.000000','hedged','2008-09-13 12:00:01.948559');
CREATE INDEX events_by_series ON events (series, date);
CREATE INDEX deliveries_by_status ON deliveries (status, channel, event);
CREATE VIEW forecast_history AS
        SELECT series, model, origin, horizon, variance, mean, realised, qlike, squared_error,
               backfilled, realised_return, degraded, definition
        FROM forecasts LEFT JOIN losses USING (series, origin, model, horizon);
CREATE VIEW signal_history AS
        SELECT series, date,
               max(CASE name WHEN 'regime' THEN value END) AS regime,
               max(CASE name WHEN 'turbulence' THEN value END) AS turbulence,
               max(backfilled) AS backfilled
        FROM signals GROUP BY series, date;
CREATE VIEW ranking_history AS
        SELECT series, date, horizon, model, rank, mean_loss, dm_stat, dm_pvalue, cssfed,
               failure_rate, days, loss, benchmark
        FROM rankings;
CREATE VIEW alert_history AS
        SELECT series, rule, date, kind, value, channel, status, attempts, error, id,
               strftime('%Y-%m-%dT%H:%M:%SZ', created_at) AS created_at,
               strftime('%Y-%m-%dT%H:%M:%SZ', sent_at) AS sent_at
        FROM events LEFT JOIN deliveries ON event = number;
CREATE VIEW risk_history AS
        SELECT *, CASE side WHEN 'lower' THEN next_return < var_return
                            ELSE next_return > var_return END AS breached
        FROM (SELECT series, origin, side, level, var_percent, es_percent, var_price, es_price,
                     var_return, es_return,
                     (SELECT returns FROM returns WHERE series = risks.series AND date > origin
                      ORDER BY date LIMIT 1) AS next_return
              FROM risks);
CREATE VIEW fit_history AS
        SELECT series, model, date, status, fitted_on, loglik, params, note, definition
        FROM fits;
CREATE VIEW price_history AS
        SELECT series, date, prices.open, prices.high, prices.low, prices.close,
               returns, roll, missing_days
        FROM prices LEFT JOIN returns USING (series, date) WHERE kind = 'price';
CREATE VIEW run_history AS
        SELECT id, as_of AS date, status,
               strftime('%Y-%m-%dT%H:%M:%SZ', started_at) AS started_at,
               strftime('%Y-%m-%dT%H:%M:%SZ', finished_at) AS finished_at, detail
        FROM runs;
COMMIT;
